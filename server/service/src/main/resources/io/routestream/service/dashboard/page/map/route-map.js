/** @import { Lookup } from "../lookup.js" */
/** @import { Spot } from "../schedule.js" */
/** @import { Look, TrackedRoute } from "../tracking.js" */
/** @import { Point, Problem, Setup, Unassigned } from "../types.js" */
/** @import { Pixel } from "./gestures.js" */
/** @import { Hit } from "./pointing.js" */
import { button, element, find, setText } from "../dom.js";
import { describe, isAt, visitsOf } from "../schedule.js";
import { onThemeChange } from "../theme.js";
import { showTip } from "../tip.js";
import { BaseMap } from "./base-map.js";
import { steer, ZOOM_STEP } from "./gestures.js";
import { Painter } from "./painter.js";
import { hitNear, placeOf } from "./pointing.js";
import { layoutOf } from "./scene.js";
import { View, WHOLE } from "./view.js";

/** With more stops than this, a moving view shifts the last picture instead of drawing anew. */
const LIVE_STOPS = 1500;
const SETTLE_MS = 120;
const OPACITY_BESIDE_SELECTION = 0.2;

/**
 * @typedef {object} MapListener
 * @property {(look: Look | null) => void} [select] a click on a route's stop, or beside all stops
 * @property {(at: Point) => void} [place] a click, as latitude and longitude or as x and y
 * @property {(spot: Spot | null) => void} [point]
 */

/** The routes on a canvas that can be moved, zoomed and pointed at. */
export class RouteMap {
  #canvas;
  #base;
  #credit = element("p", "credit given");
  #layout = layoutOf(null);
  #scene = this.#layout([], []);
  #camera = WHOLE;
  /** @type {Look | null} */
  #selected = null;
  /** @type {Spot | null} */
  #marked = null;
  /** @type {Pixel | null} */
  #pointer = null;
  #pointsAtSpot = false;
  #picture = document.createElement("canvas");
  /** @type {View | null} null while there is no picture of this problem */
  #pictureView = null;
  #pictureIsStale = true;
  /** What the base map was drawn for, which a better plan seldom changes. */
  #baseKey = "";
  #settling = 0;
  #frame = 0;
  #lookup;
  #listener;

  /**
   * @param {string} selector of the canvas, around which the map builds its other parts
   * @param {Setup} setup
   * @param {Lookup} lookup
   * @param {MapListener} listener
   */
  constructor(selector, setup, lookup, listener) {
    this.#canvas = find(selector, HTMLCanvasElement);
    this.#base = new BaseMap(setup);
    this.#lookup = lookup;
    this.#listener = listener;
    const zoom = element(
      "div",
      "zoom",
      button("+", () => this.zoom(ZOOM_STEP), "Zoom in"),
      button("−", () => this.zoom(1 / ZOOM_STEP), "Zoom out"),
      button("Fit", () => this.fit()),
    );
    this.#canvas.before(this.#base.canvas);
    this.#canvas.after(this.#credit, zoom);
    steer(this.#canvas, this);
    new ResizeObserver(() => this.#viewChanged()).observe(this.#canvas);
    onThemeChange(() => {
      this.#baseKey = "";
      this.#repaint();
    });
  }

  /**
   * @param {Problem | null} problem
   * @param {boolean} keepsView
   */
  setProblem(problem, keepsView = false) {
    this.#layout = layoutOf(problem);
    this.#camera = keepsView ? this.#camera : WHOLE;
    this.#pictureView = null;
    this.#baseKey = "";
    showTip(this.#canvas, null);
    this.setPlan([], []);
  }

  /**
   * @param {TrackedRoute[]} routes
   * @param {Unassigned[]} unassigned
   * @param {string} attribution of the roads that the plan was made on
   */
  setPlan(routes, unassigned, attribution = "") {
    this.#scene = this.#layout(routes, unassigned);
    const credits = new Set([this.#scene.globe ? this.#base.attribution : "", attribution]);
    setText(this.#credit, [...credits].filter(Boolean).join(" · "));
    this.#repaint();
  }

  /** @param {Look | null} look */
  select(look) {
    this.#selected = look;
    this.#requestFrame();
  }

  /** @param {Spot | null} spot that is pointed at elsewhere on the page */
  mark(spot) {
    this.#marked = spot;
    this.#requestFrame();
  }

  /**
   * @param {number} factor
   * @param {Pixel} about
   */
  zoom(factor, about = { x: this.#canvas.clientWidth / 2, y: this.#canvas.clientHeight / 2 }) {
    this.#camera = this.#view().moved({ factor, ...about, dx: 0, dy: 0 });
    this.#viewChanged();
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.#camera = this.#view().moved({ factor: 1, x: 0, y: 0, dx, dy });
    this.#viewChanged();
  }

  fit() {
    this.#camera = WHOLE;
    this.#repaint();
  }

  /** @param {Pixel | null} at */
  point(at) {
    this.#pointer = at;
    this.#requestFrame();
  }

  /** @param {Pixel | null} at */
  pick(at) {
    const view = this.#view();
    const hit = at && hitNear(this.#scene, view, at);
    this.#listener.select?.(hit && "spot" in hit ? hit.spot.look : null);
    if (at) {
      const place = view.under(at.x, at.y);
      const degrees = this.#scene.globe?.unproject(place);
      this.#listener.place?.(degrees ? [degrees[1], ((degrees[0] + 540) % 360) - 180] : place);
    }
  }

  #view() {
    return new View(this.#scene, this.#camera, this.#canvas.clientWidth, this.#canvas.clientHeight);
  }

  #viewChanged() {
    clearTimeout(this.#settling);
    this.#settling = 0;
    if (this.#scene.stopCount > LIVE_STOPS) {
      this.#settling = setTimeout(() => {
        this.#settling = 0;
        this.#requestFrame();
      }, SETTLE_MS);
    }
    this.#repaint();
  }

  #repaint() {
    this.#pictureIsStale = true;
    this.#requestFrame();
  }

  #requestFrame() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (this.#canvas.clientWidth > 0 && this.#canvas.clientHeight > 0) {
        this.#draw(this.#view());
      }
    });
  }

  /** @param {View} view */
  #draw(view) {
    const scene = this.#scene;
    const baseKey = JSON.stringify([view, scene.box]);
    if (baseKey !== this.#baseKey) {
      this.#baseKey = baseKey;
      this.#base.show(scene.globe, view);
    }
    if (this.#pictureView === null || (this.#pictureIsStale && !this.#settling)) {
      new Painter(this.#picture, scene, view, this.#lookup).routes();
      this.#pictureView = view;
      this.#pictureIsStale = false;
    }
    const painter = new Painter(this.#canvas, scene, view, this.#lookup);
    const selected = scene.paths.find((path) => path.route.look === this.#selected);
    painter.copy(this.#picture, this.#pictureView, selected ? OPACITY_BESIDE_SELECTION : 1);
    if (selected) {
      painter.highlight(selected);
    }
    painter.landmarks();
    const hit = this.#pointer && !this.#settling ? hitNear(scene, view, this.#pointer) : null;
    const ringed = hit?.at ?? (this.#marked && placeOf(scene, this.#marked));
    if (ringed) {
      painter.ring(ringed);
    }
    showTip(this.#canvas, hit && { text: this.#words(hit), x: view.x(hit.at), y: view.y(hit.at) });
    const spot = hit && "spot" in hit ? hit.spot : null;
    if (spot || this.#pointsAtSpot) {
      this.#listener.point?.(spot);
    }
    this.#pointsAtSpot = spot !== null;
  }

  /** @param {Hit} hit */
  #words(hit) {
    if ("looseId" in hit) {
      return `${this.#lookup.stop(hit.looseId)}${this.#scene.planned ? "\nOn no route" : ""}`;
    }
    const visit = visitsOf(hit.path.route).find((candidate) => isAt(hit.spot, candidate));
    return visit ? describe(hit.path.route, visit, this.#lookup) : "";
  }
}
