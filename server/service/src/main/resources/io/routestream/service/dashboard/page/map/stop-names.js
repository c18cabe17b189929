/** @import { Lookup } from "../lookup.js" */
/** @import { Point } from "../types.js" */
/** @import { Path, Scene } from "./scene.js" */
/** @import { View } from "./view.js" */
import { numberFont, themed } from "../theme.js";
import { Labels } from "./labels.js";

/** Stops get names and numbers while each has about this many square pixels to itself. */
const ROOM_FOR_NAME = 5000;
const ROOM_FOR_NUMBER = 1200;

const DOT_RADIUS = 5;
const BADGE_RADIUS = 8;

/** @typedef {{id: string, order: number, x: number, y: number}} Mark */

/**
 * Names the stops in view, if they are few enough. A highlighted route's are numbered too.
 * @param {CanvasRenderingContext2D} pen
 * @param {Scene} scene
 * @param {View} view
 * @param {Lookup} lookup
 * @param {Path | null} highlighted
 */
export function nameStops(pen, scene, view, lookup, highlighted) {
  const area = view.width * view.height;
  const marks = marksInView(scene, view, highlighted, area / ROOM_FOR_NUMBER);
  if (highlighted) {
    badges(pen, marks, themed(`route-${highlighted.route.look.colour}`));
  }
  if (scene.kind === "strips" || marks.length > area / ROOM_FOR_NAME) {
    return;
  }
  const radius = highlighted ? BADGE_RADIUS : DOT_RADIUS;
  const labels = new Labels(pen, view);
  Object.assign(pen, { fillStyle: themed("text"), strokeStyle: themed("surface") });
  for (const at of [...scene.depots, ...scene.reloadPlaces]) {
    labels.avoid(view.x(at), view.y(at), BADGE_RADIUS);
  }
  for (const { x, y } of marks) {
    labels.avoid(x, y, radius);
  }
  for (const { id, x, y } of marks) {
    labels.beside(lookup.shortStop(id), x, y, radius);
  }
}

/**
 * @param {Scene} scene
 * @param {View} view
 * @param {Path | null} only
 * @param {number} most
 * @returns {Mark[]} none if there are more than the most
 */
function marksInView(scene, view, only, most) {
  /** @type {Mark[]} */
  const marks = [];
  /** @type {(id: string, at: Point, order: number) => boolean} */
  const overflows = (id, at, order) => {
    const [x, y] = [view.x(at), view.y(at)];
    const shows = x >= 0 && y >= 0 && x <= view.width && y <= view.height;
    return shows && marks.push({ id, order, x, y }) > most;
  };
  const tooMany =
    (only ? [only] : scene.paths).some(({ route, stops }) =>
      stops.some((at, i) => overflows(route.stopIds[i], at, i + 1)),
    ) ||
    (!only && scene.loose.some(({ id, at }) => overflows(id, at, 0)));
  return tooMany ? [] : marks;
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Mark[]} marks
 * @param {string} colour
 */
function badges(pen, marks, colour) {
  const ink = themed("surface");
  /** @type {Mark[]} */
  const drawn = [];
  for (const mark of marks) {
    if (drawn.every(({ x, y }) => Math.hypot(mark.x - x, mark.y - y) > 1.7 * BADGE_RADIUS)) {
      drawn.push(mark);
    }
  }
  // A few numbers on a crowd of stops would only hide the route.
  if (drawn.length < marks.length / 3) {
    return;
  }
  pen.save();
  Object.assign(pen, { font: numberFont(), textAlign: "center", strokeStyle: ink, lineWidth: 1 });
  for (const { order, x, y } of drawn) {
    pen.fillStyle = colour;
    pen.beginPath();
    pen.arc(x, y, BADGE_RADIUS, 0, 2 * Math.PI);
    pen.fill();
    pen.stroke();
    pen.fillStyle = ink;
    pen.fillText(String(order), x, y + 0.5, 2 * BADGE_RADIUS - 2);
  }
  pen.restore();
}
