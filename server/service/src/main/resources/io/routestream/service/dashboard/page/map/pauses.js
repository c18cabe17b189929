/** @import { Pause, Point } from "../types.js" */
/** @import { Path } from "./scene.js" */

/** @typedef {{driven: number, at: Point}} Waypoint */

/**
 * Places a route's reloads, and its breaks between the places before and after them.
 * @param {Omit<Path, "reloads" | "breaks">} way
 * @param {(reload: Pause) => Point | null} placeOf
 * @returns {Path}
 */
export function withPauses(way, placeOf) {
  const { route, stops, start, end } = way;
  if (!route.pauses) {
    return { ...way, reloads: [], breaks: [] };
  }
  const reloads = route.pauses.flatMap((pause) => {
    const at = pause.kind === "reload" && placeOf(pause);
    return at ? [{ ...pause, at }] : [];
  });
  const waypoints = [
    ...(start ? [{ driven: 0, at: start }] : []),
    ...stops.map((at, i) => ({ driven: route.driven[i], at })),
    ...reloads,
    ...(end ? [{ driven: route.distance, at: end }] : []),
  ].sort((a, b) => a.driven - b.driven);
  const breaks = route.pauses
    .filter((pause) => pause.kind === "break")
    .map(({ id, driven }) => ({ id, at: along(waypoints, driven) }));
  return { ...way, reloads, breaks };
}

/**
 * @param {Waypoint[]} waypoints by the distance driven
 * @param {number} driven
 * @returns {Point}
 */
function along(waypoints, driven) {
  const next = waypoints.findIndex((waypoint) => waypoint.driven >= driven);
  if (next <= 0) {
    return waypoints[next < 0 ? waypoints.length - 1 : 0].at;
  }
  const [from, to] = [waypoints[next - 1], waypoints[next]];
  const share = (driven - from.driven) / (to.driven - from.driven);
  const [[x, y], [toX, toY]] = [from.at, to.at];
  return [x + share * (toX - x), y + share * (toY - y)];
}
