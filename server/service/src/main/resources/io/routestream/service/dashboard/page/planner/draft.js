/** @import { FileField, Reading, Setup, SheetPreview, Solve, Upload } from "../types.js" */
import { byId, find, onPress, setText } from "../dom.js";
import { solveName } from "../format.js";
import { ColumnTable } from "./column-table.js";
import { StatusList } from "./status-list.js";
import { VehicleList } from "./vehicle-list.js";

const ATTACHMENTS = /** @type {const} */ (["fleet", "matrix", "plan"]);
const AS_IN_FILE = "As the file says";

const days = new Intl.DateTimeFormat("en-GB", { dateStyle: "full", timeZone: "UTC" });

/** The planner's form: the files, and all that the user says about them. */
export class Draft {
  form = find("#draft", HTMLFormElement);
  /** @type {Upload["files"]} */
  files = {};
  /** @type {Solve | undefined} the solve that is planned again */
  base;
  #vehicles = new VehicleList();
  #statuses = new StatusList();
  #columns;
  #fleetColumns;
  /** Whether the fleet is still to be chosen by what the file holds. */
  #fleetIsOpen = true;
  #isSheet = false;

  /** @param {Setup} setup */
  constructor({ roles, fleetRoles, roads }) {
    this.#columns = new ColumnTable("#order-columns", "column", roles);
    this.#fleetColumns = new ColumnTable("#fleet-columns", "fleet-column", fleetRoles);
    byId("roads-field").hidden = !roads;
    this.#control("roads").disabled = !roads;
    this.#control("sheet").addEventListener("input", () => {
      this.#columns.restore([]);
      this.#control("date").value = "";
    });
    this.#control("fleet-sheet").addEventListener("input", () => this.#fleetColumns.restore([]));
    byId("fleet-kinds").addEventListener("input", () => {
      this.#fleetIsOpen = false;
      this.#arrange();
    });
    for (const field of ATTACHMENTS) {
      onPress(byId(`remove-${field}`), () => {
        this.attach(field, undefined);
        find(`[data-file="${field}"] input`, HTMLElement).focus();
      });
    }
  }

  /** @returns {Upload} */
  get upload() {
    const kind = this.#fleetKind();
    const typed = [...new FormData(this.form)].flatMap(([name, value]) =>
      typeof value === "string" && value.trim() && name !== "fleet-kind"
        ? [/** @type {[string, string]} */ ([name, value])]
        : [],
    );
    const fleet = this.#fleet(kind);
    return {
      files: { ...this.files, fleet: fleet.file },
      settings: [...typed, ...this.#columns.settings(), ...fleet.settings, ...this.#earlier()],
      form: { isSheet: this.#isSheet, fleetKind: kind, ...this.#vehicles.contents },
    };
  }

  /** @param {Upload} upload a new file's has no settings */
  set upload({ files, settings, form }) {
    this.form.reset();
    this.form[this.base ? "prepend" : "append"](byId("earlier"));
    setText(byId("capacity-hint"), "");
    this.files = { ...files, fleet: form?.fleetKind === "sheet" ? files.fleet : undefined };
    this.#isSheet = form?.isSheet ?? false;
    this.#fleetIsOpen = !form;
    this.#control("fleet-kind").value = form?.fleetKind ?? "alike";
    this.#vehicles.restore(form?.vehicles);
    this.#statuses.clear();
    this.#columns.restore(settings);
    this.#columns.show([]);
    this.#fleetColumns.restore(form?.fleetKind === "sheet" ? settings : []);
    this.#fleetColumns.show([]);
    this.#vehicles.setLoads(form?.loads ?? []);
    const given = new URLSearchParams(settings);
    for (const name of ["sheet", "date", "fleet-sheet"]) {
      this.#offer(
        name,
        given.getAll(name).filter((value) => value !== "none"),
        "",
      );
    }
    for (const [name, value] of given) {
      const control = this.form.elements.namedItem(name);
      if (control instanceof HTMLInputElement && control.type === "checkbox") {
        control.checked = true;
      } else if (control) {
        this.#control(name).value = value;
      }
    }
    this.#arrange();
  }

  /**
   * @param {FileField} field
   * @param {File | undefined} file
   */
  attach(field, file) {
    this.files[field] = file;
    if (field === "fleet") {
      this.#fleetIsOpen = false;
      this.#fleetColumns.restore([]);
      this.#offer("fleet-sheet", [], "");
    }
    this.#arrange();
    this.form.dispatchEvent(new Event("change"));
  }

  /**
   * Takes over what the reader found, and marks the field that it found fault with.
   * @param {Reading} reading
   */
  show({ sheet, fault }) {
    // A reading that fails early says nothing of a sheet, whose fields are needed to mend it.
    this.#isSheet = Boolean(sheet) || (this.#isSheet && Boolean(fault));
    if (sheet) {
      this.#showSheet(sheet);
    }
    this.#arrange();
    for (const marked of this.form.querySelectorAll("[aria-invalid]")) {
      marked.removeAttribute("aria-invalid");
      marked.removeAttribute("aria-describedby");
    }
    const control = this.controlFor(fault?.field);
    control?.setAttribute("aria-invalid", "true");
    control?.setAttribute("aria-describedby", "verdict");
    control?.closest("details")?.setAttribute("open", "");
  }

  /** @param {string | undefined} setting */
  controlFor(setting) {
    const control = this.form.querySelector(`[name="${setting}"], [data-setting~="${setting}"]`);
    return control instanceof HTMLElement ? control : null;
  }

  /** @param {SheetPreview} sheet */
  #showSheet({ sheets, sheet, dates, date, columns, fleetSheet, fleetColumns }) {
    if (this.#fleetIsOpen && fleetColumns.length > 0) {
      this.#fleetIsOpen = false;
      this.#control("fleet-kind").value = "sheet";
    }
    this.#offer("sheet", sheets, sheet);
    this.#offer("date", dates, date, (day) => days.format(new Date(day)));
    if (!this.files.fleet) {
      const others = sheets.filter((name) => name !== sheet);
      this.#offer("fleet-sheet", others, fleetSheet, String, others.length > 0);
    }
    this.#columns.show(columns);
    this.#fleetColumns.show(fleetColumns);
    const [delivered, collected] = ["demand", "pickup"].map((load) =>
      columns.filter(({ role }) => role === load).map(({ heading }) => heading),
    );
    const loads = collected.length > delivered.length ? collected : delivered;
    this.#vehicles.setLoads(loads);
    setText(byId("capacity-hint"), loads.join(", "));
  }

  /**
   * Fills a list of choices. The reader's own choice is shown, but is sent as no choice.
   * @param {string} name
   * @param {string[]} values
   * @param {string} current
   * @param {(value: string) => string} words
   * @param {boolean} matters
   */
  #offer(name, values, current, words = String, matters = values.length > 1) {
    const select = find(`#draft [name="${name}"]`, HTMLSelectElement);
    const chosen = values.includes(select.value) ? select.value : "";
    const options = values.map((v) => new Option(words(v), v === current && !chosen ? "" : v));
    select.replaceChildren(...(current || chosen ? [] : [new Option("Choose…", "")]), ...options);
    select.value = chosen;
    /** @type {HTMLElement} */ (select.closest("label")).hidden = !matters;
  }

  /** A hidden part is disabled too, so that its fields are not sent. */
  #arrange() {
    const kind = this.#fleetKind();
    for (const part of this.form.querySelectorAll("fieldset")) {
      const needs = part.dataset.for?.split(" ") ?? [];
      const facts = [
        this.#isSheet ? "sheet" : "other",
        `fleet-${kind}`,
        this.#hasEarlier() && "earlier",
      ];
      part.hidden = !needs.every((need) => facts.includes(need));
      part.disabled = part.hidden;
    }
    this.#control("vehicles").placeholder = this.#isSheet ? "As many as needed" : AS_IN_FILE;
    this.#control("capacity").placeholder = this.#isSheet ? "" : AS_IN_FILE;
    setText(byId("draft-name"), this.files.file?.name ?? "Re-plan");
    const base = this.base && !this.files.plan ? `The plan of ${solveName(this.base)}` : "";
    setText(byId("earlier-source"), base || (this.files.plan ? "" : "To plan a day again"));
    for (const field of ATTACHMENTS) {
      setText(byId(`${field}-name`), this.files[field]?.name ?? "");
      byId(`remove-${field}`).hidden = !this.files[field];
    }
  }

  /**
   * @param {string} kind
   * @returns {{file?: File, settings: [string, string][]}}
   */
  #fleet(kind) {
    if (kind === "list") {
      return this.#vehicles.toSheet();
    }
    if (kind === "sheet") {
      return { file: this.files.fleet, settings: this.#fleetColumns.settings() };
    }
    return { settings: this.#isSheet && !this.#fleetIsOpen ? [["fleet-sheet", "none"]] : [] };
  }

  #hasEarlier() {
    return Boolean(this.base ?? this.files.plan);
  }

  /** @returns {[string, string][]} */
  #earlier() {
    const settings = this.#hasEarlier() ? this.#statuses.settings() : [];
    if (this.base) {
      settings.push(["from", this.base.id], ["revision", String(this.base.revision + 1)]);
    }
    return settings;
  }

  #fleetKind() {
    return this.#isSheet ? this.#control("fleet-kind").value : "alike";
  }

  /** @param {string} name */
  #control(name) {
    return /** @type {HTMLInputElement} */ (this.form.elements.namedItem(name));
  }
}
