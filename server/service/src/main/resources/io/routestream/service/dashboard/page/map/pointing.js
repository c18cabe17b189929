// Finds what lies under the pointer, and where a visit lies that is pointed at elsewhere.

/** @import { Spot, VisitKind } from "../schedule.js" */
/** @import { Point } from "../types.js" */
/** @import { Pixel } from "./gestures.js" */
/** @import { Path, Scene } from "./scene.js" */
/** @import { View } from "./view.js" */

const POINTING_PIXELS = 12;

/** @typedef {{at: Point, path: Path, spot: Spot} | {at: Point, looseId: string}} Hit */

/**
 * @param {Scene} scene
 * @param {View} view
 * @param {Pixel} pixel
 * @returns {Hit | null}
 */
export function hitNear(scene, view, pixel) {
  let least = POINTING_PIXELS ** 2;
  const isNearest = (/** @type {Point} */ at) => {
    const squared = (view.x(at) - pixel.x) ** 2 + (view.y(at) - pixel.y) ** 2;
    least = Math.min(least, squared);
    return squared === least;
  };
  /** @type {Hit | null} */
  let hit = null;
  /** @type {(path: Path, kind: VisitKind, places: Point[]) => void} */
  const search = (path, kind, places) => {
    for (let index = 0; index < places.length; index++) {
      if (isNearest(places[index])) {
        hit = { at: places[index], path, spot: { look: path.route.look, kind, index } };
      }
    }
  };
  for (const path of scene.paths) {
    search(path, "break", path.breaks);
    search(path, "stop", path.stops);
  }
  for (const { id, at } of scene.loose) {
    if (isNearest(at)) {
      hit = { at, looseId: id };
    }
  }
  return hit;
}

/**
 * @param {Scene} scene
 * @param {Spot} spot
 * @returns {Point | undefined}
 */
export function placeOf(scene, { look, kind, index }) {
  const path = scene.paths.find(({ route }) => route.look === look);
  if (kind === "reload") {
    return path?.reloads.find((reload) => reload.index === index)?.at;
  }
  return (kind === "stop" ? path?.stops : path?.breaks)?.[index];
}
