/** @import { Lookup } from "../lookup.js" */
/** @import { Spot, Visit } from "../schedule.js" */
/** @import { TrackedRoute } from "../tracking.js" */
/** @import { Row } from "./paged-table.js" */
import { byId, element, setText } from "../dom.js";
import { count } from "../format.js";
import { visitsOf } from "../schedule.js";
import { PagedTable } from "./paged-table.js";

/** The highlighted route's stops, breaks and reloads in driving order, with their times. */
export class Itinerary {
  /** @type {TrackedRoute | null} */
  #route = null;
  #table = new PagedTable("#itinerary", () => this.#newRow());
  #lookup;
  #onPoint;

  /**
   * @param {Lookup} lookup
   * @param {(spot: Spot | null) => void} onPoint
   */
  constructor(lookup, onPoint) {
    this.#lookup = lookup;
    this.#onPoint = onPoint;
  }

  /** @param {TrackedRoute | null} route */
  show(route) {
    const isAnother = route?.look !== this.#route?.look;
    this.#route = route;
    byId("itinerary").hidden = route === null;
    if (route === null) {
      return;
    }
    const { units } = this.#lookup;
    const { start, end } = route.schedule;
    const title = `${this.#lookup.vehicle(route)}: ${count(route.stopIds.length, "stop")}`;
    const hours = `${start < (this.#lookup.now ?? 0) ? "Left" : "Leaves"} at ${units.moment(start)} and ends at ${units.moment(end)}`;
    setText(byId("itinerary-title"), title);
    setText(byId("itinerary-hours"), hours);
    byId("itinerary").style.setProperty("--colour", `var(--route-${route.look.colour})`);
    this.#table.show(visitsOf(route));
    if (isAnother) {
      this.#table.reveal(0);
    }
  }

  /** @returns {Row<Visit>} */
  #newRow() {
    const [order, time] = [element("span", "order"), element("td", "time")];
    const [name, detail] = [element("bdi", "given"), element("span", "muted detail")];
    const row = element("tr", "", element("td", "", order), time, element("td", "", name, detail));
    /** @type {Spot | null} */
    let spot = null;
    row.addEventListener("pointerenter", () => this.#onPoint(spot));
    row.addEventListener("pointerleave", () => this.#onPoint(null));
    return {
      element: row,
      show: (visit) => {
        const route = /** @type {TrackedRoute} */ (this.#route);
        const { units } = this.#lookup;
        const { kind, index, arrival, begin, departure, lateness } = visit;
        const windows = units.spans(this.#lookup.windows(route, visit));
        const facts = [
          this.#lookup.isDone(visit) && "done",
          windows && `window ${windows}`,
          begin > arrival && `waits ${units.duration(begin - arrival)}`,
          departure > begin && `takes ${units.duration(departure - begin)}`,
          lateness > 0 && `late by ${units.duration(lateness)}`,
        ];
        spot = { look: route.look, kind, index };
        row.className = this.#lookup.isDone(visit) ? `${kind} muted` : kind;
        setText(order, kind === "stop" ? String(index + 1) : "");
        setText(time, units.moment(begin));
        setText(name, this.#lookup.visit(visit));
        setText(detail, facts.filter(Boolean).join(" · "));
      },
    };
  }
}
