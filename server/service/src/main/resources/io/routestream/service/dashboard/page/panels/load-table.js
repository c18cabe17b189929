/** @import { Names } from "../names.js" */
/** @import { Look, TrackedRoute } from "../tracking.js" */
/** @import { VehicleType } from "../types.js" */
/** @import { Row } from "./paged-table.js" */
import { element, onPress, setText } from "../dom.js";
import { NOTHING, number, rounded } from "../format.js";
import { PagedTable } from "./paged-table.js";

/** The routes, with how full each vehicle gets. */
export class LoadTable {
  /** @type {Map<string, VehicleType>} */
  #types = new Map();
  /** @type {Look | null} */
  #selected = null;
  #names;
  #table;

  /**
   * @param {Names} names
   * @param {(look: Look) => void} onPick
   */
  constructor(names, onPick) {
    this.#names = names;
    this.#table = new PagedTable("#loads", () => this.#newRow(onPick));
  }

  /** @param {VehicleType[]} types */
  setFleet(types) {
    this.#types = new Map(types.map((type) => [type.id, type]));
  }

  /**
   * @param {TrackedRoute[]} routes
   * @param {Look | null} selected
   */
  show(routes, selected) {
    this.#selected = selected;
    this.#table.show(routes);
  }

  /**
   * @param {(look: Look) => void} onPick
   * @returns {Row<TrackedRoute>}
   */
  #newRow(onPick) {
    const name = element("span", "name given");
    const pick = element("button", "pick", element("span", "swatch"), name);
    const stops = element("td", "number");
    const distance = element("td", "number");
    const loads = element("td", "number");
    const row = element("tr", "", element("td", "", pick), stops, distance, loads);
    /** @type {Look} */
    let look;
    onPress(row, () => onPick(look));
    return {
      element: row,
      show: (route) => {
        look = route.look;
        const label = this.#names.vehicleInTable(route);
        row.style.setProperty("--colour", `var(--route-${look.colour})`);
        pick.setAttribute("aria-pressed", String(look === this.#selected));
        pick.title = `Highlight vehicle ${label}`;
        setText(name, label);
        setText(stops, number(route.stopIds.length));
        setText(distance, rounded(route.distance));
        const capacity = this.#types.get(route.vehicleType)?.capacity ?? [];
        const gauges = route.peakLoad.map((load, dimension) => gauge(load, capacity[dimension]));
        loads.replaceChildren(...(gauges.length > 0 ? gauges : [NOTHING]));
      },
    };
  }
}

/**
 * @param {number} load
 * @param {number | null | undefined} capacity
 */
function gauge(load, capacity) {
  if (capacity === null || capacity === undefined) {
    return element("div", "gauge", number(load));
  }
  const bar = element("span", "bar");
  bar.style.setProperty("--share", `${capacity > 0 ? (100 * load) / capacity : 0}%`);
  return element("div", "gauge", bar, `${number(load)} / ${number(capacity)}`);
}
