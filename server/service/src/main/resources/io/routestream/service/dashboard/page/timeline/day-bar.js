/** @import { Lookup } from "../lookup.js" */
/** @import { Spot, Visit } from "../schedule.js" */
/** @import { TrackedRoute } from "../tracking.js" */
/** @import { TimeAxis } from "./axis.js" */
import { clamp } from "../format.js";
import { isAt, visitsOf } from "../schedule.js";
import { numberFont, penFor, themed } from "../theme.js";

const TOP = 5;
const BLOCK = 16;
const MIDDLE = TOP + BLOCK / 2;
const WINDOWS_TOP = TOP + BLOCK + 3;

/** The height of all windows in a plain row, and of each lane of them in the highlighted one. */
const WINDOWS_HEIGHT = 9;
const LANE_HEIGHT = 5;
const MOST_LANES = 16;

const POINTING_PIXELS = 8;

/** @typedef {{visit: Visit, left: number, right: number, lane: number}} WindowLine */

/** One vehicle's day along the time axis: its visits as blocks, and their windows below them. */
export class DayBar {
  #route;
  #visits;
  #axis;
  #shift;
  #now;
  /** @type {WindowLine[]} */
  #windows = [];
  #laneHeight;

  /**
   * @param {TrackedRoute} route
   * @param {TimeAxis} axis
   * @param {Lookup} lookup
   * @param {boolean} open whether each window gets room of its own
   */
  constructor(route, axis, lookup, open) {
    this.#route = route;
    this.#visits = visitsOf(route);
    this.#axis = axis;
    this.#now = lookup.now;
    this.#shift = lookup.type(route)?.shift;
    const lanes = this.#layWindows(lookup);
    const room = open ? lanes * LANE_HEIGHT : Math.min(WINDOWS_HEIGHT, lanes * 3);
    this.#laneHeight = room / lanes;
    this.height = WINDOWS_TOP + 2 + (lanes > 0 ? Math.max(room, WINDOWS_HEIGHT) : 0);
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Spot | null} marked
   */
  draw(canvas, marked) {
    const pen = penFor(canvas, { width: this.#axis.width, height: this.height });
    const colour = themed(`route-${this.#route.look.colour}`);
    this.#background(pen);
    this.#drivesAndWaits(pen, colour);
    for (const { visit, left, right, lane } of this.#windows) {
      const isMarked = isAt(marked, visit);
      const y = WINDOWS_TOP + lane * this.#laneHeight;
      pen.fillStyle = isMarked ? themed("text") : visit.kind === "stop" ? colour : themed("muted");
      pen.globalAlpha = isMarked ? 1 : 0.4;
      pen.fillRect(left, y, Math.max(1, right - left), clamp(this.#laneHeight - 1, 1, 2));
      pen.globalAlpha = 1;
      const x = this.#axis.x(visit.begin);
      if (this.#laneHeight >= 3 && x >= left && x <= right) {
        pen.fillRect(x - 0.5, y - 1, 2, 4);
      }
    }
    this.#blocks(pen, { stop: colour, break: themed("muted"), reload: themed("text") });
    this.#past(pen);
    const visit = marked && this.#visits.find((candidate) => isAt(marked, candidate));
    if (visit) {
      const [left, right] = this.#ends(visit);
      Object.assign(pen, { strokeStyle: themed("text"), lineWidth: 1.5 });
      pen.strokeRect(left - 1.5, TOP - 1.5, right - left + 3, BLOCK + 3);
    }
  }

  /**
   * @param {number} x
   * @returns {{visit: Visit, x: number, y: number} | null} the visit or its wait near a pixel
   */
  visitNear(x) {
    let [least, found] = [POINTING_PIXELS, /** @type {Visit | null} */ (null)];
    for (const visit of this.#visits) {
      const off = Math.max(this.#axis.x(visit.arrival) - x, x - this.#axis.x(visit.departure));
      if (off < least) {
        [least, found] = [off, visit];
      }
    }
    return found && { visit: found, x: this.#axis.x((found.begin + found.departure) / 2), y: TOP };
  }

  /**
   * Puts each window in the first lane that is free. One that spans the whole axis tells nothing.
   * @param {Lookup} lookup
   * @returns {number} how many lanes are in use
   */
  #layWindows(lookup) {
    const axis = this.#axis;
    /** @type {number[]} */
    const ends = [];
    for (const visit of this.#visits) {
      for (const [from, end] of lookup.windows(this.#route, visit)) {
        const to = end ?? Infinity;
        if (to >= axis.from && from <= axis.to && (from > axis.from || to < axis.to)) {
          const [left, right] = [from, to].map((time) => clamp(axis.x(time), 0, axis.width));
          const free = ends.findIndex((taken) => taken + 3 < left);
          const crowded =
            ends.length < MOST_LANES ? ends.length : this.#windows.length % MOST_LANES;
          const lane = free < 0 ? crowded : free;
          ends[lane] = Math.max(ends[lane] ?? 0, right);
          this.#windows.push({ visit, left, right, lane });
        }
      }
    }
    return ends.length;
  }

  /** @param {CanvasRenderingContext2D} pen */
  #background(pen) {
    const axis = this.#axis;
    if (this.#shift) {
      const [from, to] = this.#shift;
      pen.fillStyle = themed("off-shift");
      pen.fillRect(0, 0, from > axis.from ? axis.x(from) : 0, this.height);
      if (to !== null && to < axis.to) {
        pen.fillRect(axis.x(to), 0, axis.width, this.height);
      }
    }
    pen.fillStyle = themed("line");
    for (const time of axis.ticks) {
      pen.fillRect(Math.round(axis.x(time)), 0, 1, this.height);
    }
  }

  /**
   * Fades what has happened, up to a line at the time now.
   * @param {CanvasRenderingContext2D} pen
   */
  #past(pen) {
    if (this.#now !== undefined) {
      const x = clamp(this.#axis.x(this.#now), 0, this.#axis.width);
      Object.assign(pen, { fillStyle: themed("surface"), globalAlpha: 0.55 });
      pen.fillRect(0, TOP, x, this.height);
      Object.assign(pen, { fillStyle: themed("text"), globalAlpha: 1 });
      pen.fillRect(x - 0.75, 0, 1.5, this.height);
    }
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {string} colour
   */
  #drivesAndWaits(pen, colour) {
    const axis = this.#axis;
    const { start, end, idle } = this.#route.schedule;
    pen.fillStyle = colour;
    pen.fillRect(axis.x(start), MIDDLE - 1.5, axis.x(end) - axis.x(start), 3);
    Object.assign(pen, { strokeStyle: themed("muted"), lineWidth: 3 });
    pen.setLineDash([1.5, 2.5]);
    pen.beginPath();
    const waits = this.#visits.map(({ arrival, begin }) => [arrival, begin]);
    for (const [arrival, begin] of idle ? [...waits, idle] : waits) {
      if (begin > arrival) {
        pen.clearRect(axis.x(arrival), MIDDLE - 2, axis.x(begin) - axis.x(arrival), 4);
        pen.moveTo(axis.x(arrival), MIDDLE);
        pen.lineTo(axis.x(begin), MIDDLE);
      }
    }
    pen.stroke();
    pen.setLineDash([]);
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Record<Visit["kind"], string>} colours
   */
  #blocks(pen, colours) {
    const [ink, late] = [themed("surface"), themed("danger")];
    Object.assign(pen, { font: numberFont(), textAlign: "center" });
    let drawnTo = -Infinity;
    for (const visit of this.#visits) {
      const [left, right] = this.#ends(visit);
      if (right < drawnTo + 1 && visit.kind === "stop") {
        continue;
      }
      drawnTo = right;
      const width = right - left;
      pen.fillStyle = colours[visit.kind];
      if (width < 6) {
        pen.fillRect(left, TOP, width, BLOCK);
      } else {
        pen.beginPath();
        pen.roundRect(left, TOP, width - 0.5, BLOCK, 3);
        pen.fill();
        const text = { stop: String(visit.index + 1), break: "Break", reload: "Reload" }[
          visit.kind
        ];
        pen.fillStyle = ink;
        const shown = [text, ...(visit.kind === "stop" ? [] : text[0])].find(
          (words) => pen.measureText(words).width + 2 <= width,
        );
        pen.fillText(shown ?? "", left + width / 2, MIDDLE + 0.5);
      }
      if (visit.lateness > 0) {
        pen.fillStyle = late;
        pen.fillRect(left, TOP - 4, Math.max(3, width), 3);
      }
    }
  }

  /**
   * @param {Visit} visit
   * @returns {[number, number]} a block is never too thin to see
   */
  #ends({ begin, departure }) {
    const left = this.#axis.x(begin);
    return [left, Math.max(left + 1.5, this.#axis.x(departure))];
  }
}
