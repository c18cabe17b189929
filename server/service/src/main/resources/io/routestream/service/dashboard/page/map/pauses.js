/** @import { Pause, Point } from "../types.js" */
/** @import { Path } from "./scene.js" */

/** @typedef {{driven: number, at: Point}} Waypoint */

/**
 * Places a route's reloads, and its breaks at the distance driven by then.
 * @param {Omit<Path, "reloads" | "breaks">} way
 * @param {(reload: Pause) => Point | null} placeOf
 * @returns {Path}
 */
export function withPauses(way, placeOf) {
  const { route } = way;
  if (!route.pauses) {
    return { ...way, reloads: [], breaks: [] };
  }
  const reloads = route.pauses
    .filter((pause) => pause.kind === "reload")
    .flatMap((pause, index) => {
      const at = placeOf(pause);
      return at ? [{ ...pause, index, at }] : [];
    });
  const waypoints = waypointsOf({ ...way, reloads });
  const breaks = route.pauses
    .filter((pause) => pause.kind === "break")
    .map(({ driven }) => along(waypoints, driven));
  return { ...way, reloads, breaks };
}

/**
 * Every place that a route passes, by the distance driven.
 * @param {Omit<Path, "breaks">} path
 * @returns {Waypoint[]}
 */
export function waypointsOf({ route, stops, start, end, road, reloads }) {
  return road
    ? measured(road, route.distance)
    : [
        ...(start ? [{ driven: 0, at: start }] : []),
        ...stops.map((at, i) => ({ driven: route.driven[i], at })),
        ...reloads,
        ...(end ? [{ driven: route.distance, at: end }] : []),
      ].sort((a, b) => a.driven - b.driven);
}

/**
 * @param {Point[]} line
 * @param {number} distance what the plan says that the line measures
 * @returns {Waypoint[]}
 */
function measured(line, distance) {
  let length = 0;
  const lengths = line.map(([x, y], i) => {
    length += i > 0 ? Math.hypot(x - line[i - 1][0], y - line[i - 1][1]) : 0;
    return length;
  });
  return line.map((at, i) => ({ at, driven: (distance * lengths[i]) / (length || 1) }));
}

/**
 * @param {Waypoint[]} waypoints by the distance driven
 * @param {number} driven
 * @returns {Point}
 */
export function along(waypoints, driven) {
  const next = waypoints.findIndex((waypoint) => waypoint.driven >= driven);
  if (next <= 0) {
    return waypoints[next < 0 ? waypoints.length - 1 : 0].at;
  }
  const [from, to] = [waypoints[next - 1], waypoints[next]];
  const share = (driven - from.driven) / (to.driven - from.driven);
  const [[x, y], [toX, toY]] = [from.at, to.at];
  return [x + share * (toX - x), y + share * (toY - y)];
}
