/** @import { Point } from "../types.js" */
/** @import { Box, Mercator } from "./mercator.js" */
/** @import { View } from "./view.js" */
import { getStreets } from "../api.js";
import { clamp } from "../format.js";
import { report, withdraw } from "../notices.js";
import { themed } from "../theme.js";
import { Labels } from "./labels.js";
import { boxAround } from "./mercator.js";

/** How wide each rank of street is drawn, in metres and at least in pixels. */
const WIDTHS = [
  { metres: 18, pixels: 3.6 },
  { metres: 13, pixels: 2.8 },
  { metres: 9, pixels: 1.5 },
  { metres: 5, pixels: 0.8 },
];

/** Streets are fetched for this share of the view beyond each edge, so that a small move needs none. */
const SPARE_SHARE = 0.25;

/** Closer views than the fetched one by this factor may have room for smaller streets. */
const REFETCH_ZOOM = 2;

const MOST_LABELS = 60;

/** A name stands this many pixels beside its street, where a route does not cover it. */
const NAME_OFFSET = 9;

/** A piece is straight if its ends are this share of its length apart. */
const STRAIGHTNESS = 0.98;

/** @typedef {{rank: number, name: string, line: Point[]}} Street */

/** The streets of the server's map extract, around what is in view. */
export class Streets {
  /** @type {{globe: Mercator, box: Box, scale: number} | null} */
  #asked = null;
  /** @type {Mercator | null} */
  #globe = null;
  /** @type {Street[]} */
  #streets = [];
  #onLoad;

  /** @param {() => void} onLoad */
  constructor(onLoad) {
    this.#onLoad = onLoad;
  }

  /**
   * @param {Mercator} globe
   * @param {View} view
   */
  async load(globe, view) {
    if (this.#covers(globe, view)) {
      return;
    }
    const asked = { globe, box: boxOf(view, SPARE_SHARE), scale: view.scaleX };
    this.#asked = asked;
    try {
      const { streets } = await getStreets(degrees(globe, asked.box));
      if (this.#asked === asked) {
        this.#streets = streets.map((street) => ({ ...street, line: globe.line(street.line) }));
        this.#globe = globe;
        this.#onLoad();
      }
      withdraw(this);
    } catch (failure) {
      this.#asked = null;
      report(this, "The streets did not load", failure);
    }
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Mercator} globe
   * @param {View} view
   */
  draw(pen, globe, view) {
    if (globe !== this.#globe) {
      return;
    }
    const ranks = WIDTHS.map(({ metres, pixels }, rank) => ({
      path: new Path2D(),
      width: clamp(metres * view.scaleX, pixels, metres * 1.2),
      colour: themed(rank < 2 ? "main-street" : "street"),
    }));
    for (const { rank, line } of this.#streets) {
      const { path } = ranks[rank];
      path.moveTo(view.x(line[0]), view.y(line[0]));
      for (let i = 1; i < line.length; i++) {
        path.lineTo(view.x(line[i]), view.y(line[i]));
      }
    }
    Object.assign(pen, { lineCap: "round", lineJoin: "round", strokeStyle: themed("street-edge") });
    for (const { path, width } of ranks) {
      pen.lineWidth = width + 1.2;
      pen.stroke(path);
    }
    for (const { path, width, colour } of ranks.reverse()) {
      Object.assign(pen, { lineWidth: width, strokeStyle: colour });
      pen.stroke(path);
    }
    this.#name(pen, view);
  }

  /**
   * Each name is written once, along a straight piece of its street.
   * @param {CanvasRenderingContext2D} pen
   * @param {View} view
   */
  #name(pen, view) {
    Object.assign(pen, { fillStyle: themed("street-name"), strokeStyle: themed("land") });
    const labels = new Labels(pen, view);
    const written = new Set([""]);
    for (const { name, line } of this.#streets) {
      if (written.size > MOST_LABELS || written.has(name)) {
        continue;
      }
      for (const [from, to] of straightPieces(line, (6 * name.length + 20) / view.scaleX)) {
        const [x, y] = [(view.x(from) + view.x(to)) / 2, (view.y(from) + view.y(to)) / 2];
        const angle = Math.atan((from[1] - to[1]) / (to[0] - from[0]));
        const [dx, dy] = [NAME_OFFSET * Math.sin(angle), -NAME_OFFSET * Math.cos(angle)];
        if (labels.write(name, x + dx, y + dy, angle)) {
          written.add(name);
          break;
        }
      }
    }
  }

  /**
   * @param {Mercator} globe
   * @param {View} view
   */
  #covers(globe, view) {
    if (this.#asked?.globe !== globe) {
      return false;
    }
    const [{ box, scale }, seen] = [this.#asked, boxOf(view, 0)];
    return (
      view.scaleX < scale * REFETCH_ZOOM &&
      seen.left >= box.left &&
      seen.right <= box.right &&
      seen.bottom >= box.bottom &&
      seen.top <= box.top
    );
  }
}

/**
 * @param {Point[]} line
 * @param {number} length the least of each piece
 */
function* straightPieces(line, length) {
  for (let first = 0, last = 1, along = 0; last < line.length; last++) {
    along += apart(line[last - 1], line[last]);
    if (along >= length) {
      if (apart(line[first], line[last]) > STRAIGHTNESS * along) {
        yield [line[first], line[last]];
      }
      [first, along] = [last, 0];
    }
  }
}

/** @type {(a: Point, b: Point) => number} */
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * @param {View} view
 * @param {number} spare
 */
function boxOf(view, spare) {
  const corner = (/** @type {number} */ share) =>
    view.under(share * view.width, share * view.height);
  return boxAround([corner(-spare), corner(1 + spare)]);
}

/**
 * A box across the 180th meridian is cut there, and the side with its middle is kept.
 * @param {Mercator} globe
 * @param {Box} box
 */
function degrees(globe, box) {
  const [left, south] = globe.unproject([box.left, box.bottom]);
  const [right, north] = globe.unproject([box.right, box.top]);
  const turn = (left + right) / 2 > 180 ? 360 : 0;
  const [west, east] = [left, right].map((longitude) => clamp(longitude - turn, -180, 180));
  return { west, south, east, north };
}
