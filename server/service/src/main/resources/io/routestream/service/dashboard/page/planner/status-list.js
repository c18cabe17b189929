import { button, byId, element, onPress } from "../dom.js";

/** @typedef {Record<string, string>} Status the filled fields of a row, by their settings' names */

/** @type {[name: string, label: string, hint: string][]} */
const FIELDS = [
  ["vehicle", "Vehicle", "Number or name"],
  ["delayed", "Delayed until", "e.g. 10:15"],
  ["position", "Position", "Latitude, longitude"],
];
const TICKS = [
  ["out-of-service", "Out of service"],
  ["unloaded", "Goods unloaded"],
];

/** What a dispatcher knows of single vehicles. It reaches the server as the flags have it. */
export class StatusList {
  /** @type {Status[]} */
  #statuses = [];
  #list = byId("status-list");

  constructor() {
    onPress(byId("add-status"), () => {
      this.#statuses.push({});
      this.#show();
      this.#list.lastElementChild?.querySelector("input")?.focus();
    });
  }

  clear() {
    this.#statuses = [];
    this.#show();
  }

  /** @returns {[string, string][]} */
  settings() {
    return this.#statuses.flatMap(({ vehicle = "", ...facts }) =>
      Object.entries(facts)
        .filter(([, value]) => value)
        .map(([name, value]) => {
          const isTick = TICKS.some(([tick]) => tick === name);
          return /** @type {[string, string]} */ ([name, isTick ? vehicle : `${vehicle}=${value}`]);
        }),
    );
  }

  #show() {
    this.#list.replaceChildren(...this.#statuses.map((status, i) => this.#item(status, i)));
  }

  /**
   * @param {Status} status
   * @param {number} place
   */
  #item(status, place) {
    const inputs = FIELDS.map(([name, label, hint]) => {
      const input = element("input", "");
      Object.assign(input, { value: status[name] ?? "", placeholder: hint });
      input.addEventListener("input", () => {
        status[name] = input.value.trim();
      });
      return element("label", "", element("span", "", label), input);
    });
    const ticks = TICKS.map(([name, label]) => {
      const tick = element("input", "");
      Object.assign(tick, { type: "checkbox", checked: Boolean(status[name]) });
      tick.addEventListener("input", () => {
        status[name] = tick.checked ? "on" : "";
      });
      return element("label", "tick", tick, label);
    });
    const remove = () => {
      this.#statuses.splice(place, 1);
      this.#show();
      this.#list.dispatchEvent(new Event("change", { bubbles: true }));
      byId("add-status").focus();
    };
    const item = element(
      "li",
      "fields",
      ...inputs,
      ...ticks,
      button("Remove", remove, `Remove report ${place + 1}`),
    );
    item.role = "group";
    item.ariaLabel = `Report ${place + 1}`;
    return item;
  }
}
