/** @import { Span, UnitNames } from "./types.js" */
import { number, rounded } from "./format.js";

const MINUTE = 60;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

/** The distances between the marks of a clock's axis, in seconds. */
const CLOCK_STEPS = [1, 5, 15, 30, 60, 120, 180, 360, 720].map((minutes) => minutes * MINUTE);

/** @type {UnitNames} */
const UNKNOWN = { times: "numbers", distances: "numbers" };

const kilometres = new Intl.NumberFormat("en", {
  minimumFractionDigits: 1,
  maximumFractionDigits: 1,
});
const localTime = new Intl.DateTimeFormat("en-GB", { hour: "2-digit", minute: "2-digit" });
const localDay = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short" });

/** Writes a problem's times and distances, with units where those are known. */
export class Units {
  #names;

  constructor(names = UNKNOWN) {
    this.#names = names;
    this.onClock = names.times !== "numbers";
    this.metric = names.distances === "metres";
  }

  /**
   * A time after midnight has the number of days beside it, as in a timetable: "01:30 +1".
   * @param {number} time
   */
  moment(time) {
    if (!this.onClock) {
      return number(time);
    }
    if (this.#names.times === "unix") {
      return `${localDay.format(time * 1000)} ${localTime.format(time * 1000)}`;
    }
    const seconds = Math.round(time);
    const parts = [(seconds % DAY) / HOUR, (seconds % HOUR) / MINUTE];
    const clock = parts.map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
    return seconds < DAY ? clock : `${clock} +${Math.floor(seconds / DAY)}`;
  }

  /** @param {number} time */
  duration(time) {
    if (!this.onClock) {
      return rounded(time);
    }
    if (time < MINUTE) {
      return `${Math.round(time)} s`;
    }
    const minutes = Math.round(time / MINUTE);
    const hours = `${number(Math.floor(minutes / 60))} h`;
    if (minutes < 60) {
      return `${minutes} min`;
    }
    return minutes % 60 === 0 || time >= 100 * HOUR ? hours : `${hours} ${minutes % 60} min`;
  }

  /** @param {number} length */
  distance(length) {
    if (!this.metric) {
      return rounded(length);
    }
    if (length < 1000) {
      return `${Math.round(length)} m`;
    }
    return `${length < 1e6 ? kilometres.format(length / 1000) : number(length / 1000)} km`;
  }

  /** @param {Span[]} windows */
  spans(windows) {
    const span = (/** @type {Span} */ [from, to]) => {
      if (to === null) {
        return `from ${this.moment(from)}`;
      }
      return from === 0 ? `until ${this.moment(to)}` : `${this.moment(from)}–${this.moment(to)}`;
    };
    return windows.map(span).join(", ");
  }

  /**
   * @param {number} least
   * @returns {number} a round time between an axis's marks that is at least this long
   */
  step(least) {
    if (!this.onClock) {
      return roundUp(least);
    }
    return CLOCK_STEPS.find((step) => step >= least) ?? DAY * roundUp(Math.max(1, least / DAY));
  }
}

/** @param {number} value above 0 */
function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}
