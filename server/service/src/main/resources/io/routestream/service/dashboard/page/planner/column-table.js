/** @import { Choice, Column } from "../types.js" */
import { element, find, setText } from "../dom.js";

/** A sheet's columns, each with some of its values and a choice of what it means. */
export class ColumnTable {
  /** @type {Map<number, string>} the roles that the user chose, by position */
  #corrections = new Map();
  /** @type {ColumnRow[]} */
  #rows = [];
  #table;
  #setting;
  #roles;

  /**
   * @param {string} selector of the table
   * @param {string} setting under which the corrections are sent
   * @param {Choice[]} roles
   */
  constructor(selector, setting, roles) {
    this.#table = find(selector, HTMLTableElement);
    this.#setting = setting;
    this.#roles = roles;
  }

  /** @returns {[string, string][]} */
  settings() {
    return [...this.#corrections].map(([position, role]) => [
      this.#setting,
      `${role}=#${position}`,
    ]);
  }

  /** @param {[string, string][]} settings that hold the corrections from now on */
  restore(settings) {
    const choices = new URLSearchParams(settings).getAll(this.#setting);
    const pairs = choices.map((choice) => choice.split("=#"));
    this.#corrections = new Map(pairs.map(([role, position]) => [Number(position), role]));
  }

  /**
   * Rows are filled anew and not replaced, so the keyboard's focus stays.
   * @param {Column[]} columns
   */
  show(columns) {
    this.#table.hidden = columns.length === 0;
    for (const row of this.#rows.splice(columns.length)) {
      row.element.remove();
    }
    while (this.#rows.length < columns.length) {
      const row = new ColumnRow(this.#roles, (position, role) => this.#correct(position, role));
      this.#rows.push(row);
      this.#table.tBodies[0].append(row.element);
    }
    columns.forEach((column, i) => {
      this.#rows[i].show(column, this.#corrections.get(column.position));
    });
  }

  /**
   * @param {number} position
   * @param {string} role empty to let the reader decide again
   */
  #correct(position, role) {
    if (role) {
      this.#corrections.set(position, role);
    } else {
      this.#corrections.delete(position);
    }
  }
}

class ColumnRow {
  #heading = element("th", "given");
  #automatic = new Option();
  #select = element("select", "", this.#automatic);
  #samples = element("div", "samples");
  #warning = element("p", "warning given");
  element = element(
    "tr",
    "",
    this.#heading,
    element("td", "", this.#select),
    element("td", "", this.#samples, this.#warning),
  );
  #position = 0;

  /**
   * @param {Choice[]} roles
   * @param {(position: number, role: string) => void} onChoice
   */
  constructor(roles, onChoice) {
    this.#heading.scope = "row";
    this.#automatic.value = "";
    this.#select.append(...roles.map(({ role, label }) => new Option(label, role)));
    this.#select.addEventListener("input", () => onChoice(this.#position, this.#select.value));
  }

  /**
   * @param {Column} column
   * @param {string | undefined} correction
   */
  show({ position, heading, role, samples, warning }, correction) {
    const name = heading || `Column ${position}`;
    this.#position = position;
    setText(this.#heading, name);
    setText(this.#automatic, correction ? "Undo my choice" : "Not used");
    this.#automatic.hidden = !correction && role !== "";
    this.#select.value = correction ?? role;
    this.#select.ariaLabel = `Read ${name} as`;
    this.#select.classList.toggle("corrected", Boolean(correction));
    this.#select.classList.toggle("unused", ["", "ignore"].includes(this.#select.value));
    this.#samples.replaceChildren(...samples.map((sample) => element("bdi", "", sample)));
    setText(this.#warning, warning);
  }
}
