/** @import { Point } from "../types.js" */
/** @import { Scene } from "./scene.js" */
import { clamp } from "../format.js";

/** A map may be zoomed out past its stops, to see where they are. */
const LEAST_GLOBE_ZOOM = 1 / 16;
const MOST_ZOOM = 4096;
const MARGIN = 26;

/** Strips leave room for their labels, and for the note above them. */
const STRIP_MARGIN = 64;

/**
 * What the user has done to the view. It outlasts changes of the scene and of the canvas's size.
 * @typedef {{zoom: number, across: number, up: number}} Camera its centre, in shares of the box
 */

/** @type {Camera} */
export const WHOLE = { zoom: 1, across: 0.5, up: 0.5 };

/** How a scene's coordinates map to the canvas's CSS pixels. Immutable. */
export class View {
  #spanX;
  #spanY;
  #originX;
  #originY;
  #leastZoom;

  /**
   * @param {Scene} scene
   * @param {Camera} camera
   * @param {number} width
   * @param {number} height
   */
  constructor({ box, kind }, camera, width, height) {
    const longer = Math.max(box.right - box.left, box.top - box.bottom) || 1;
    this.#spanX = box.right - box.left || longer / MOST_ZOOM;
    this.#spanY = box.top - box.bottom || longer / MOST_ZOOM;
    const margin = kind === "strips" ? STRIP_MARGIN : MARGIN;
    const fitX = Math.max(1, width - 2 * margin) / this.#spanX;
    const fitY = Math.max(1, height - 2 * margin) / this.#spanY;
    this.#leastZoom = kind === "globe" ? LEAST_GLOBE_ZOOM : 1;
    this.camera = camera;
    this.width = width;
    this.height = height;
    this.scaleX = camera.zoom * (kind === "strips" ? fitX : Math.min(fitX, fitY));
    this.scaleY = camera.zoom * (kind === "strips" ? fitY : Math.min(fitX, fitY));
    this.#originX = (box.left + box.right) / 2 + (camera.across - 0.5) * this.#spanX;
    this.#originY = (box.bottom + box.top) / 2 + (camera.up - 0.5) * this.#spanY;
  }

  /** @param {Point} at */
  x(at) {
    return this.width / 2 + (at[0] - this.#originX) * this.scaleX;
  }

  /** @param {Point} at */
  y(at) {
    return this.height / 2 - (at[1] - this.#originY) * this.scaleY;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @returns {Point} what lies under a pixel
   */
  under(x, y) {
    return [
      this.#originX + (x - this.width / 2) / this.scaleX,
      this.#originY - (y - this.height / 2) / this.scaleY,
    ];
  }

  /**
   * The camera after zooming about a pixel and then shifting. Its centre never leaves the scene.
   * @param {{factor: number, x: number, y: number, dx: number, dy: number}} move
   * @returns {Camera}
   */
  moved({ factor, x, y, dx, dy }) {
    const zoom = clamp(this.camera.zoom * factor, this.#leastZoom, MOST_ZOOM);
    const grown = zoom / this.camera.zoom;
    const right = (x - this.width / 2) * (1 - 1 / grown) - dx / grown;
    const down = (y - this.height / 2) * (1 - 1 / grown) - dy / grown;
    return {
      zoom,
      across: clamp(this.camera.across + right / (this.scaleX * this.#spanX), 0, 1),
      up: clamp(this.camera.up - down / (this.scaleY * this.#spanY), 0, 1),
    };
  }
}
