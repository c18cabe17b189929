// What there is to draw, in coordinates of its own with y pointing up.

/** @import { TrackedRoute } from "../tracking.js" */
/** @import { Point, Problem, Unassigned } from "../types.js" */
/** @import { Box } from "./mercator.js" */
import { boxAround, Mercator } from "./mercator.js";
import { withPauses } from "./pauses.js";

/**
 * @typedef {object} Path
 * @property {TrackedRoute} route
 * @property {Point[]} stops in the order of the route's ids
 * @property {Point | null} start
 * @property {Point | null} end
 * @property {Point[]} [road] the line that it drives, if it is known
 * @property {{after: number, index: number, driven: number, at: Point}[]} reloads each after so many stops
 * @property {Point[]} breaks
 */

/**
 * @typedef {object} Scene
 * @property {"planar" | "globe" | "strips"} kind
 * @property {Mercator} [globe] how degrees became the scene's coordinates
 * @property {Box} box
 * @property {Path[]} paths
 * @property {{id: string, at: Point}[]} loose the stops on no route
 * @property {boolean} planned whether there is a plan
 * @property {Point[]} depots
 * @property {Point[]} reloadPlaces
 * @property {number} stopCount
 */

/** @typedef {(routes: TrackedRoute[], unassigned: Unassigned[]) => Scene} Layout */

/** Fewer strips than this do not spread over the whole height. */
const LEAST_ROWS = 10;

/** The map shows this far around the first stop, even if all stops are closer together. */
const LEAST_REACH_METRES = 100;

/** Stops off the roads are left out of view if they would make it this many times as wide. */
const OUTLIER_FACTOR = 3;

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
  const terminals = problem.vehicleTypes.flatMap((type) => [type.start, type.end]);
  const { stops, reloadPlaces = [] } = problem;
  const sites = [...stops, ...reloadPlaces].map((site) => site.at);
  const given = [...sites, ...terminals].filter((at) => at !== null);
  const globe = problem.coordinates === "globe" ? new Mercator(given) : undefined;
  const project = (/** @type {Point} */ at) => globe?.project(at) ?? at;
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
  const frame = (/** @type {Point[]} */ points) =>
    boxAround(points, globe && surroundings(points[0]));
  let box = frame(given.map(project));

  return (routes, unassigned) => {
    const planned = routes.length + unassigned.length > 0;
    const loose = planned ? unassigned.map((stop) => stop.stopId) : [...places.keys()];
    const offRoad = new Set(unassigned.filter(isOffRoad).map((stop) => stop.stopId));
    if (offRoad.size > 0 && offRoad.size < places.size) {
      // One mistyped coordinate would otherwise shrink the whole plan to a dot.
      const near = [...places.keys()].filter((id) => !offRoad.has(id)).map(placeOf);
      const closer = frame([...near, ...depots.values()]);
      box = diagonal(box) > OUTLIER_FACTOR * diagonal(closer) ? closer : box;
    }
    const paths = routes.map((route) => {
      const { start = null, end = null } = ends.get(route.vehicleType) ?? {};
      const road = route.geometry ? globe?.line(route.geometry) : undefined;
      // The box only grows, so that the view does not shift back and forth with the plans.
      box = road ? boxAround(road, box) : box;
      const way = {
        route,
        stops: route.stopIds.map(placeOf),
        start,
        end: route.outOfService ? null : end,
        road,
      };
      return withPauses(way, (reload) => reloadAt.get(reload.id) ?? null);
    });
    return {
      kind: globe ? "globe" : "planar",
      globe,
      box,
      paths,
      loose: loose.map((id) => ({ id, at: placeOf(id) })),
      planned,
      depots: [...depots.values()],
      reloadPlaces: [...reloadAt.values()].filter((at) => at !== null),
      stopCount: places.size,
    };
  };
}

/** @param {Unassigned} stop */
const isOffRoad = ({ reason }) => reason === "UNASSIGNED_REASON_IMPOSSIBLE_OFF_ROAD";

/** @param {Box} box */
const diagonal = ({ left, right, bottom, top }) => Math.hypot(right - left, top - bottom);

/** @type {(at: Point) => Box} */
function surroundings([x, y]) {
  const reach = LEAST_REACH_METRES;
  return { left: x - reach, right: x + reach, bottom: y - reach, top: y + reach };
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
    planned: routes.length > 0,
    depots: [],
    reloadPlaces: paths.flatMap((path) => path.reloads.map((reload) => reload.at)),
    stopCount: routes.reduce((sum, route) => sum + route.stopIds.length, 0),
  };
}
