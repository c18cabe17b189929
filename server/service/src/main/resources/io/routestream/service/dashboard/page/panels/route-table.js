/** @import { Lookup } from "../lookup.js" */
/** @import { Spot } from "../schedule.js" */
/** @import { Look, TrackedRoute } from "../tracking.js" */
/** @import { Row } from "./paged-table.js" */
import { element, find, onPress, setText } from "../dom.js";
import { NOTHING, number } from "../format.js";
import { describe } from "../schedule.js";
import { onThemeChange } from "../theme.js";
import { TimeAxis } from "../timeline/axis.js";
import { DayBar } from "../timeline/day-bar.js";
import { showTip } from "../tip.js";
import { PagedTable } from "./paged-table.js";

/**
 * @typedef {object} TableListener
 * @property {(look: Look) => void} pick
 * @property {(spot: Spot | null) => void} point
 */

/** A row for each vehicle, with how far it drives, how full it gets, and its timeline. */
export class RouteTable {
  /** @type {TrackedRoute[]} */
  #routes = [];
  /** @type {Look | null} */
  #selected = null;
  /** @type {Spot | null} */
  #marked = null;
  /** @type {WeakMap<Look, () => void>} draws a route's bar again, if it is still on the page */
  #redraw = new WeakMap();
  #axisCanvas = find("#time-axis", HTMLCanvasElement);
  #axis;
  #lookup;
  #listener;
  #table = new PagedTable("#loads", () => this.#newRow());

  /**
   * @param {Lookup} lookup
   * @param {TableListener} listener
   */
  constructor(lookup, listener) {
    this.#lookup = lookup;
    this.#listener = listener;
    this.#axis = new TimeAxis([], lookup.units, 0);
    const refresh = () => this.show(this.#routes, this.#selected);
    // A frame later, since rows that change their height would notify the observer again.
    new ResizeObserver(() => requestAnimationFrame(refresh)).observe(this.#axisCanvas);
    onThemeChange(refresh);
  }

  /**
   * @param {TrackedRoute[]} routes
   * @param {Look | null} selected
   */
  show(routes, selected) {
    const isNewSelection = selected !== this.#selected;
    this.#routes = routes;
    this.#selected = selected;
    this.#axis = new TimeAxis(routes, this.#lookup.units, this.#axisCanvas.clientWidth);
    this.#axisCanvas.classList.toggle("empty", routes.length === 0);
    this.#axis.draw(this.#axisCanvas);
    this.#table.show(routes);
    if (selected && isNewSelection) {
      this.#table.reveal(routes.findIndex((route) => route.look === selected));
    }
  }

  /** @param {Spot | null} spot */
  mark(spot) {
    const changed = [this.#marked?.look, spot?.look];
    this.#marked = spot;
    for (const look of new Set(changed)) {
      (look && this.#redraw.get(look))?.();
    }
  }

  /** @returns {Row<TrackedRoute>} */
  #newRow() {
    const name = element("span", "name given");
    const pick = element("button", "pick", element("span", "swatch"), name);
    const [stops, distance, loads] = [0, 1, 2].map(() => element("td", "number"));
    const canvas = element("canvas", "");
    canvas.setAttribute("role", "img");
    const day = element("td", "day", canvas);
    const row = element("tr", "", element("td", "", pick), stops, distance, loads, day);
    /** @type {TrackedRoute} */
    let route;
    /** @type {DayBar} */
    let bar;
    const draw = () => bar.draw(canvas, this.#marked?.look === route.look ? this.#marked : null);
    onPress(row, () => this.#listener.pick(route.look));
    canvas.addEventListener("pointermove", (event) =>
      this.#point(canvas, route, bar.visitNear(event.offsetX)),
    );
    canvas.addEventListener("pointerleave", () => this.#point(canvas, route, null));
    return {
      element: row,
      show: (shown) => {
        route = shown;
        const { units } = this.#lookup;
        const { look, schedule } = route;
        const label = this.#lookup.vehicleInTable(route);
        row.style.setProperty("--colour", `var(--route-${look.colour})`);
        pick.setAttribute("aria-pressed", String(look === this.#selected));
        pick.title = `Highlight vehicle ${label}`;
        setText(name, label);
        setText(stops, number(route.stopIds.length));
        setText(distance, units.distance(route.distance));
        const capacity = this.#lookup.type(route)?.capacity ?? [];
        const gauges = route.peakLoad.map((load, dimension) => gauge(load, capacity[dimension]));
        loads.replaceChildren(...(gauges.length > 0 ? gauges : [NOTHING]));
        const [from, to] = [units.moment(schedule.start), units.moment(schedule.end)];
        canvas.setAttribute("aria-label", `Out from ${from} to ${to}`);
        bar = new DayBar(route, this.#axis, this.#lookup, look === this.#selected);
        Object.assign(canvas.style, { width: `${this.#axis.width}px`, height: `${bar.height}px` });
        this.#redraw.set(look, draw);
        draw();
      },
    };
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {TrackedRoute} route
   * @param {ReturnType<DayBar["visitNear"]>} hit
   */
  #point(canvas, route, hit) {
    showTip(canvas, hit && { ...hit, text: describe(route, hit.visit, this.#lookup) });
    this.#listener.point(hit && { look: route.look, kind: hit.visit.kind, index: hit.visit.index });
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
  return element("div", "gauge", `${number(load)} / ${number(capacity)}`, bar);
}
