import { clamp } from "../format.js";
import { visitsOf } from "../schedule.js";
import { along, waypointsOf } from "./pauses.js";

/** @import { Point, Route } from "../types.js" */
/** @import { Path } from "./scene.js" */

/**
 * A route's line, cut where its vehicle is at a time.
 * @param {Path} path
 * @param {number} now
 * @returns {{behind: Point[], ahead: Point[]}}
 */
export function cutAt(path, now) {
  const waypoints = waypointsOf(path);
  const reached = drivenBy(path.route, now);
  const here = along(waypoints, reached);
  return {
    behind: [...waypoints.filter(({ driven }) => driven < reached).map(({ at }) => at), here],
    ahead: [here, ...waypoints.filter(({ driven }) => driven > reached).map(({ at }) => at)],
  };
}

/**
 * @param {Route} route
 * @param {number} now
 */
function drivenBy(route, now) {
  const { start, end, idle } = route.schedule;
  let last = { departure: start, driven: 0 };
  for (const next of [
    ...visitsOf(route),
    { arrival: end, departure: end, driven: route.distance },
  ]) {
    if (now < next.departure) {
      const left =
        idle && last.departure >= idle[0] ? Math.max(idle[1], last.departure) : last.departure;
      const share = (now - left) / (next.arrival - left || 1);
      return last.driven + clamp(share, 0, 1) * (next.driven - last.driven);
    }
    last = next;
  }
  return route.distance;
}
