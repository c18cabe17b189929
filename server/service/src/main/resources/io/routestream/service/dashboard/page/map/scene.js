// What there is to draw, in coordinates of its own with y pointing up.

/** @import { TrackedRoute } from "../tracking.js" */
/** @import { Point, Problem, Unassigned } from "../types.js" */
import { withPauses } from "./pauses.js";

/** @typedef {{left: number, right: number, bottom: number, top: number}} Box */

/**
 * @typedef {object} Path
 * @property {TrackedRoute} route
 * @property {Point[]} stops in the order of the route's ids
 * @property {Point | null} start
 * @property {Point | null} end
 * @property {{after: number, at: Point}[]} reloads each after so many stops
 * @property {{id: string, at: Point}[]} breaks
 */

/**
 * @typedef {object} Scene
 * @property {"planar" | "globe" | "strips"} kind a globe's coordinates are metres
 * @property {Box} box
 * @property {Path[]} paths
 * @property {{id: string, at: Point}[]} loose the stops on no route
 * @property {Point[]} depots
 * @property {Point[]} reloadPlaces
 * @property {number} stopCount
 */

/** @typedef {(routes: TrackedRoute[], unassigned: Unassigned[]) => Scene} Layout */

const METRES_PER_DEGREE = 111_195;

/** Fewer strips than this do not spread over the whole height. */
const LEAST_ROWS = 10;

/**
 * @param {Problem | null} problem
 * @returns {Layout}
 */
export function layoutOf(problem) {
  return problem === null || problem.coordinates === "none" ? strips : geography(problem);
}

/**
 * @param {Problem} problem with coordinates for every stop
 * @returns {Layout}
 */
function geography(problem) {
  const kind = problem.coordinates === "globe" ? "globe" : "planar";
  const terminals = problem.vehicleTypes.flatMap((type) => [type.start, type.end]);
  const { stops, reloadPlaces = [] } = problem;
  const sites = [...stops, ...reloadPlaces].map((site) => site.at);
  const given = [...sites, ...terminals].filter((at) => at !== null);
  const project = kind === "globe" ? flattening(given) : (/** @type {Point} */ at) => at;
  const box = boxAround(given.map(project));
  const places = new Map(stops.map(({ id, at }) => [id, at && project(at)]));
  const reloadAt = new Map(reloadPlaces.map(({ id, at }) => [id, at && project(at)]));
  const ends = new Map(
    problem.vehicleTypes.map(({ id, start, end }) => [
      id,
      { start: start && project(start), end: end && project(end) },
    ]),
  );
  const depots = new Map(terminals.filter((at) => at !== null).map((at) => [`${at}`, project(at)]));
  const placeOf = (/** @type {string} */ id) => /** @type {Point} */ (places.get(id));

  return (routes, unassigned) => {
    const hasPlan = routes.length + unassigned.length > 0;
    const loose = hasPlan ? unassigned.map((stop) => stop.stopId) : [...places.keys()];
    return {
      kind,
      box,
      paths: routes.map((route) => {
        const { start = null, end = null } = ends.get(route.vehicleType) ?? {};
        const way = { route, stops: route.stopIds.map(placeOf), start, end };
        return withPauses(way, (reload) => reloadAt.get(reload.id) ?? null);
      }),
      loose: loose.map((id) => ({ id, at: placeOf(id) })),
      depots: [...depots.values()],
      reloadPlaces: [...reloadAt.values()].filter((at) => at !== null),
      stopCount: places.size,
    };
  };
}

/**
 * Each route as a line of its own, with its stops at the distance driven.
 * @type {Layout}
 */
function strips(routes) {
  const longest = routes.reduce((most, route) => Math.max(most, route.distance), 0);
  const rows = Math.max(LEAST_ROWS, routes.length);
  const paths = routes.map((route, row) => {
    const at = (/** @type {number} */ driven) => /** @type {Point} */ ([driven, -row]);
    const way = { route, stops: route.driven.map(at), start: at(0), end: at(route.distance) };
    return withPauses(way, (reload) => at(reload.driven));
  });
  return {
    kind: "strips",
    box: { left: 0, right: longest || 1, bottom: 1 - rows, top: 0 },
    paths,
    loose: [],
    depots: [],
    reloadPlaces: paths.flatMap((path) => path.reloads.map((reload) => reload.at)),
    stopCount: routes.reduce((sum, route) => sum + route.stopIds.length, 0),
  };
}

/**
 * An equirectangular projection that is true to scale at the points' middle latitude, and does not
 * tear them apart at the 180th meridian.
 * @param {Point[]} points
 * @returns {(at: Point) => Point}
 */
function flattening(points) {
  const eastward = (/** @type {number} */ longitude) => (longitude + 360) % 360;
  const plain = boxAround(points);
  const turned = boxAround(points.map(([longitude, latitude]) => [eastward(longitude), latitude]));
  const straddles = turned.right - turned.left < plain.right - plain.left;
  const shrink = Math.cos(((plain.bottom + plain.top) / 2) * (Math.PI / 180));
  return ([longitude, latitude]) => [
    (straddles ? eastward(longitude) : longitude) * shrink * METRES_PER_DEGREE,
    latitude * METRES_PER_DEGREE,
  ];
}

/**
 * @param {Point[]} points
 * @returns {Box}
 */
function boxAround(points) {
  const box = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  for (const [x, y] of points) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.bottom = Math.min(box.bottom, y);
    box.top = Math.max(box.top, y);
  }
  return box;
}
