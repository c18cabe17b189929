/** @import { Mercator } from "./mercator.js" */
/** @import { View } from "./view.js" */
import { clamp } from "../format.js";

const TILE_PIXELS = 256;
const DEEPEST_LEVEL = 19;
const MOST_KEPT = 400;

/** So many coarser levels are searched for a tile to show while the right one loads. */
const STAND_IN_LEVELS = 4;

/** Raster tiles from the server that the operator has named. */
export class Tiles {
  /** @type {Map<string, HTMLImageElement>} the oldest first */
  #images = new Map();
  #template;
  #onLoad;

  /**
   * @param {string} template an address with {z}, {x} and {y}
   * @param {() => void} onLoad
   */
  constructor(template, onLoad) {
    this.#template = template;
    this.#onLoad = onLoad;
  }

  /**
   * @param {Mercator} globe
   * @param {View} view
   */
  load(globe, view) {
    for (const { level, column, row } of covering(globe, view)) {
      const address = this.#address(level, column, row);
      const image = this.#images.get(address) ?? this.#request(address);
      this.#images.delete(address);
      this.#images.set(address, image);
    }
    for (const address of [...this.#images.keys()].slice(0, -MOST_KEPT)) {
      this.#images.delete(address);
    }
  }

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {Mercator} globe
   * @param {View} view
   */
  draw(pen, globe, view) {
    for (const { level, column, row, x, y, width, height } of covering(globe, view)) {
      for (let up = 0; up <= Math.min(level, STAND_IN_LEVELS); up++) {
        const image = this.#images.get(this.#address(level - up, column >> up, row >> up));
        if (image?.complete && image.naturalWidth > 0) {
          const parts = 2 ** up;
          const side = image.naturalWidth / parts;
          const [left, top] = [(column % parts) * side, (row % parts) * side];
          pen.drawImage(image, left, top, side, side, x, y, width, height);
          break;
        }
      }
    }
  }

  /** @param {string} address */
  #request(address) {
    const image = new Image();
    // Tile services tell their users apart by the referrer. They learn no more than our origin.
    image.referrerPolicy = "strict-origin";
    image.addEventListener("load", this.#onLoad);
    image.src = address;
    return image;
  }

  /**
   * @param {number} level
   * @param {number} column
   * @param {number} row
   */
  #address(level, column, row) {
    return this.#template
      .replaceAll("{z}", String(level))
      .replaceAll("{x}", String(column))
      .replaceAll("{y}", String(row));
  }
}

/**
 * The tiles in view, on whole pixels so that no seams show.
 * @param {Mercator} globe
 * @param {View} view
 */
function* covering({ worldWidth }, view) {
  const worldPixels = worldWidth * view.scaleX;
  const level = clamp(Math.round(Math.log2(worldPixels / TILE_PIXELS)), 0, DEEPEST_LEVEL);
  const across = 2 ** level;
  const side = worldPixels / across;
  const [left, top] = [view.x([-worldWidth / 2, 0]), view.y([0, worldWidth / 2])];
  const firstRow = Math.max(0, Math.floor(-top / side));
  for (let row = firstRow; row < across && top + row * side < view.height; row++) {
    for (let column = Math.floor(-left / side); left + column * side < view.width; column++) {
      const [x, y] = [Math.round(left + column * side), Math.round(top + row * side)];
      const width = Math.round(left + (column + 1) * side) - x;
      const height = Math.round(top + (row + 1) * side) - y;
      yield { level, column: ((column % across) + across) % across, row, x, y, width, height };
    }
  }
}
