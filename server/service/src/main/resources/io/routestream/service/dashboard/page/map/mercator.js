/** @import { Point } from "../types.js" */
import { clamp } from "../format.js";

const EARTH_METRES = 6_371_000;
const RADIANS = Math.PI / 180;

/** The projection puts the poles infinitely far away. */
const FARTHEST_LATITUDE = 89.9;

/**
 * The projection of map tiles, scaled so that a unit is a metre at some points' middle latitude. It
 * does not tear those points apart at the 180th meridian.
 */
export class Mercator {
  #radius;
  #straddles;

  /** @param {Point[]} points */
  constructor(points) {
    const plain = boxAround(points);
    const turned = boxAround(
      points.map(([longitude, latitude]) => [eastward(longitude), latitude]),
    );
    this.#straddles = turned.right - turned.left < plain.right - plain.left - 1e-9;
    this.#radius = EARTH_METRES * Math.cos(northward((plain.bottom + plain.top) / 2));
    /** The length of the equator, and of each side of the square that tiles cover. */
    this.worldWidth = 2 * Math.PI * this.#radius;
  }

  /**
   * @param {Point} at in degrees
   * @returns {Point}
   */
  project([longitude, latitude]) {
    return [
      this.#radius * RADIANS * (this.#straddles ? eastward(longitude) : longitude),
      this.#radius * Math.asinh(Math.tan(northward(latitude))),
    ];
  }

  /**
   * @param {Point} at
   * @returns {Point} in degrees, with a longitude that may pass 180
   */
  unproject([x, y]) {
    return [x / this.#radius / RADIANS, Math.atan(Math.sinh(y / this.#radius)) / RADIANS];
  }

  /** @param {Point} at */
  metresPerUnit([, y]) {
    return EARTH_METRES / this.#radius / Math.cosh(y / this.#radius);
  }

  /**
   * @param {string} polyline in Google's encoding, with five decimals
   * @returns {Point[]}
   */
  line(polyline) {
    let at = 0;
    const next = () => {
      let [value, shift, chunk] = [0, 0, 32];
      for (; chunk >= 32; shift += 5) {
        chunk = polyline.charCodeAt(at++) - 63;
        value |= (chunk & 31) << shift;
      }
      return value & 1 ? ~(value >> 1) : value >> 1;
    };
    const points = [];
    for (let latitude = 0, longitude = 0; at < polyline.length; ) {
      latitude += next();
      longitude += next();
      points.push(this.project([longitude / 1e5, latitude / 1e5]));
    }
    return points;
  }
}

/** @typedef {{left: number, right: number, bottom: number, top: number}} Box */

/**
 * @param {Point[]} points
 * @param {Box} [within] what the box holds besides
 * @returns {Box}
 */
export function boxAround(points, within) {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity, ...within };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.bottom = Math.min(box.bottom, y);
    box.top = Math.max(box.top, y);
  }
  return box;
}

/** @param {number} longitude */
const eastward = (longitude) => (longitude + 360) % 360;

/** @param {number} latitude */
const northward = (latitude) => RADIANS * clamp(latitude, -FARTHEST_LATITUDE, FARTHEST_LATITUDE);
