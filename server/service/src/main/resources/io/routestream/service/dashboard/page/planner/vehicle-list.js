import { button, byId, element, onPress } from "../dom.js";

/**
 * @typedef {object} Field
 * @property {string} key
 * @property {string} role that its column has in a fleet sheet
 * @property {string} label and that column's heading
 * @property {string} hint
 */

/** @type {(role: string, label: string, hint: string) => Field} */
const field = (role, label, hint) => ({ key: role, role, label, hint });

const BEFORE_LOADS = [field("vehicle", "Name", "e.g. Van 1"), field("count", "How many", "1")];
const AFTER_LOADS = [
  field("from", "Start", "e.g. 08:00"),
  field("to", "End", "e.g. 17:00"),
  field("break", "Break (min)", "e.g. 30"),
  field("break-from", "Break from", "e.g. 11:30"),
  field("break-to", "Break until", "e.g. 13:30"),
  field("skills", "Skills", "e.g. cooled"),
];

const FILE_NAME = "Vehicle list";
const STORAGE_KEY = "routestream-vehicles";

/** Vehicles that the user types in. They reach the server as a fleet sheet. */
export class VehicleList {
  /** @type {Record<string, string>[]} each vehicle's cells, by their fields' keys */
  #vehicles = [{}];
  /** @type {Field[]} */
  #fields = [];
  /** @type {string[]} */
  #loads = [];
  #list = byId("vehicle-list");

  constructor() {
    onPress(byId("add-vehicle"), () => {
      this.#vehicles.push({ ...this.#vehicles.at(-1), vehicle: "" });
      this.#changed();
      this.#list.lastElementChild?.querySelector("input")?.focus();
    });
    this.#list.addEventListener("change", () => remember(this.#vehicles));
    this.setLoads([]);
  }

  get contents() {
    return { vehicles: structuredClone(this.#vehicles), loads: this.#loads };
  }

  /** @param {Record<string, string>[]} vehicles by default, those that were typed in last */
  restore(vehicles = recall()) {
    this.#vehicles = structuredClone(vehicles);
    this.#show();
  }

  /** @param {string[]} headings of the orders' load columns, each of which gets a capacity */
  setLoads(headings) {
    this.#loads = headings;
    const loads = headings.map((heading, i) => ({
      ...field("capacity", headings.length > 1 ? heading : "Capacity", "No limit"),
      key: `capacity ${i + 1}`,
    }));
    const fields = [...BEFORE_LOADS, ...loads, ...AFTER_LOADS];
    if (JSON.stringify(fields) !== JSON.stringify(this.#fields)) {
      this.#fields = fields;
      this.#show();
    }
  }

  /**
   * The roles go with it, so that a mistyped value is a fault and not a column of another meaning.
   * @returns {{file: File, settings: [string, string][]}}
   */
  toSheet() {
    /** @type {Record<string, string>[]} */
    const vehicles = this.#vehicles.map((cells, i) => ({
      ...cells,
      vehicle: cells.vehicle?.trim() || `Vehicle ${i + 1}`,
      count: cells.count || "1",
    }));
    const used = this.#fields.filter(
      ({ key, role }) => role === "capacity" || vehicles.some((cells) => cells[key]),
    );
    const rows = [
      used.map(({ label }) => label),
      ...vehicles.map((cells) => used.map(({ key }) => cells[key] ?? "")),
    ];
    const quoted = (/** @type {string} */ cell) => `"${cell.replaceAll('"', '""')}"`;
    return {
      file: new File([rows.map((cells) => cells.map(quoted).join()).join("\n")], FILE_NAME),
      settings: used.map(({ role }, i) => ["fleet-column", `${role}=#${i + 1}`]),
    };
  }

  #changed() {
    this.#show();
    this.#list.dispatchEvent(new Event("change", { bubbles: true }));
  }

  #show() {
    this.#list.replaceChildren(...this.#vehicles.map((cells, i) => this.#item(cells, i)));
  }

  /**
   * @param {Record<string, string>} cells
   * @param {number} place
   */
  #item(cells, place) {
    const inputs = this.#fields.map(({ key, label, hint }) => {
      const input = element("input", "");
      Object.assign(input, { value: cells[key] ?? "", placeholder: hint, autocomplete: "off" });
      input.addEventListener("input", () => {
        cells[key] = input.value;
      });
      return element("label", "", element("span", "given", label), input);
    });
    const remove = () => {
      this.#vehicles.splice(place, 1);
      this.#changed();
      byId("add-vehicle").focus();
    };
    const item = element("li", "fields", ...inputs);
    item.role = "group";
    item.ariaLabel = `Vehicle ${place + 1}`;
    if (this.#vehicles.length > 1) {
      item.append(button("Remove", remove, `Remove vehicle ${place + 1}`));
    }
    return item;
  }
}

/**
 * The user has seen no lines or columns, so a fault in the list is told by vehicle and field.
 * @param {string} message
 */
export function inListTerms(message) {
  if (!message.startsWith(`${FILE_NAME}, line`)) {
    return message;
  }
  return message
    .replace(/(?:^[^,]*, |(?<=; ))line (\d+)/g, (_, line) => `vehicle ${Math.max(1, line - 1)}`)
    .replaceAll(" in column ", " in ");
}

/** @param {Record<string, string>[]} vehicles */
function remember(vehicles) {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(vehicles));
  } catch {
    // Without storage, they have to be typed again tomorrow.
  }
}

/** @returns {Record<string, string>[]} */
function recall() {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "[{}]");
  } catch {
    return [{}];
  }
}
