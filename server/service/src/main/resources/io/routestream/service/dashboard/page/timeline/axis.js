/** @import { Route } from "../types.js" */
/** @import { Units } from "../units.js" */
import { penFor, themed } from "../theme.js";

/** Room at both ends for half a label. */
const INSET = 18;
const PIXELS_PER_CHARACTER = 7;
const LABEL_GAP = 20;

/** The span of time that all rows of the timeline show, between two round times. Immutable. */
export class TimeAxis {
  /** @type {number[]} */
  ticks = [];
  #units;
  #scale;

  /**
   * @param {Route[]} routes
   * @param {Units} units
   * @param {number} width in CSS pixels
   */
  constructor(routes, units, width) {
    let [first, last] = [routes[0]?.schedule.start ?? 0, 0];
    for (const { schedule } of routes) {
      first = Math.min(first, schedule.start);
      last = Math.max(last, schedule.end);
    }
    const room = Math.max(1, width - 2 * INSET);
    const label = units.moment(Math.ceil(last)).length * PIXELS_PER_CHARACTER + LABEL_GAP;
    const step = units.step(((last - first || 1) * label) / room);
    this.from = Math.floor(first / step) * step;
    const steps = Math.max(1, Math.ceil((last - this.from) / step));
    this.to = this.from + steps * step;
    this.ticks = Array.from({ length: steps + 1 }, (_, i) => this.from + i * step);
    this.width = width;
    this.#units = units;
    this.#scale = room / (steps * step);
  }

  /** @param {number} time */
  x(time) {
    return INSET + (time - this.from) * this.#scale;
  }

  /** @param {HTMLCanvasElement} canvas */
  draw(canvas) {
    const height = canvas.clientHeight;
    const pen = penFor(canvas, { width: this.width, height });
    Object.assign(pen, { fillStyle: themed("muted"), textAlign: "center" });
    let free = -Infinity;
    for (const time of this.ticks) {
      const text = this.#units.moment(time);
      const half = pen.measureText(text).width / 2;
      const x = Math.max(half, Math.min(this.width - half, this.x(time)));
      if (x - half > free) {
        pen.fillText(text, x, height / 2);
        free = x + half + 6;
      }
    }
  }
}
