/** @import { Names } from "../names.js" */
/** @import { Look, TrackedRoute } from "../tracking.js" */
/** @import { Point, Problem, Unassigned } from "../types.js" */
/** @import { Pixel } from "./gestures.js" */
import { byId, find, onPress, setText } from "../dom.js";
import { onThemeChange } from "../theme.js";
import { steer, ZOOM_STEP } from "./gestures.js";
import { Painter } from "./painter.js";
import { layoutOf } from "./scene.js";
import { clamp, View, WHOLE } from "./view.js";

/** With more stops than this, a moving view shifts the last picture instead of drawing anew. */
const LIVE_STOPS = 1500;
const SETTLE_MS = 120;
const POINTING_PIXELS = 12;
const OPACITY_BESIDE_SELECTION = 0.2;

/** @typedef {{at: Point, text: string, look: Look | null}} Hit */

/** The routes on a canvas that can be moved, zoomed and pointed at. */
export class RouteMap {
  #canvas = find("#map", HTMLCanvasElement);
  #layout = layoutOf(null);
  #scene = this.#layout([], []);
  #camera = WHOLE;
  /** @type {Look | null} */
  #selected = null;
  /** @type {Pixel | null} */
  #pointer = null;
  #picture = document.createElement("canvas");
  /** @type {View | null} null while there is no picture of this problem */
  #pictureView = null;
  #pictureIsStale = true;
  #settling = 0;
  #frame = 0;
  #names;
  #onSelect;

  /**
   * @param {Names} names
   * @param {(look: Look | null) => void} onSelect
   */
  constructor(names, onSelect) {
    this.#names = names;
    this.#onSelect = onSelect;
    steer(this.#canvas, this);
    onPress(byId("zoom-in"), () => this.zoom(ZOOM_STEP));
    onPress(byId("zoom-out"), () => this.zoom(1 / ZOOM_STEP));
    onPress(byId("zoom-fit"), () => this.fit());
    new ResizeObserver(() => this.#viewChanged()).observe(this.#canvas);
    onThemeChange(() => this.#repaint());
  }

  /** @param {Problem | null} problem */
  setProblem(problem) {
    this.#layout = layoutOf(problem);
    this.#camera = WHOLE;
    this.#pictureView = null;
    const note = "No coordinates: each line is a route, with its stops at the distance driven.";
    setText(byId("map-note"), problem?.stops.length === 0 ? "The problem has no stops." : note);
    byId("map-note").hidden = problem?.coordinates !== "none";
    this.setPlan([], []);
  }

  /**
   * @param {TrackedRoute[]} routes
   * @param {Unassigned[]} unassigned
   */
  setPlan(routes, unassigned) {
    this.#scene = this.#layout(routes, unassigned);
    this.#repaint();
  }

  /** @param {Look | null} look */
  select(look) {
    this.#selected = look;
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
    this.#onSelect(this.#stopNear(at, this.#view())?.look ?? null);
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
    if (this.#pictureView === null || (this.#pictureIsStale && !this.#settling)) {
      new Painter(this.#picture, this.#scene, view).routes();
      this.#pictureView = view;
      this.#pictureIsStale = false;
    }
    const painter = new Painter(this.#canvas, this.#scene, view);
    const selected = this.#scene.paths.find((path) => path.route.look === this.#selected);
    painter.copy(this.#picture, this.#pictureView, selected ? OPACITY_BESIDE_SELECTION : 1);
    if (selected) {
      painter.highlight(selected);
    }
    painter.landmarks();
    const hit = this.#settling ? null : this.#stopNear(this.#pointer, view);
    if (hit) {
      painter.ring(hit.at);
    }
    showTip(hit, view);
  }

  /**
   * @param {Pixel | null} pixel
   * @param {View} view
   * @returns {Hit | null}
   */
  #stopNear(pixel, view) {
    if (pixel === null) {
      return null;
    }
    let least = POINTING_PIXELS ** 2;
    const isNearest = (/** @type {Point} */ at) => {
      const squared = (view.x(at) - pixel.x) ** 2 + (view.y(at) - pixel.y) ** 2;
      least = Math.min(least, squared);
      return squared === least;
    };
    /** @type {Hit | null} */
    let hit = null;
    for (const { route, stops, breaks } of this.#scene.paths) {
      for (const { id, at } of breaks) {
        if (isNearest(at)) {
          hit = { at, text: `Break ${id}\n${this.#names.vehicle(route)}`, look: route.look };
        }
      }
      for (let i = 0; i < stops.length; i++) {
        if (isNearest(stops[i])) {
          const place = `${this.#names.vehicle(route)}, stop ${i + 1} of ${stops.length}`;
          hit = {
            at: stops[i],
            text: `${this.#names.stop(route.stopIds[i])}\n${place}`,
            look: route.look,
          };
        }
      }
    }
    for (const { id, at } of this.#scene.loose) {
      if (isNearest(at)) {
        hit = { at, text: `${this.#names.stop(id)}\nOn no route`, look: null };
      }
    }
    return hit;
  }
}

/**
 * @param {Hit | null} hit
 * @param {View} view
 */
function showTip(hit, view) {
  const tip = byId("map-tip");
  tip.hidden = hit === null;
  if (hit) {
    setText(tip, hit.text);
    const left = clamp(view.x(hit.at) - tip.offsetWidth / 2, 4, view.width - tip.offsetWidth - 4);
    const above = view.y(hit.at) - tip.offsetHeight - 12;
    tip.style.translate = `${left}px ${above > 0 ? above : view.y(hit.at) + 12}px`;
  }
}
