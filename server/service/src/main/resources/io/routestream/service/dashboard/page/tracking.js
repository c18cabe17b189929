// A search renumbers its routes freely. So that colours and the selection do not flicker, a route
// takes over the look of the earlier route with which it shares the most stops.

/** @import { Route } from "./types.js" */
import { ROUTE_COLOURS } from "./theme.js";

/** @typedef {{colour: number}} Look the same object for as long as a route lives on */
/** @typedef {Route & {look: Look}} TrackedRoute */

/**
 * @param {Route[]} routes
 * @param {TrackedRoute[]} earlier
 * @returns {TrackedRoute[]}
 */
export function track(routes, earlier) {
  const inherited = inherit(routes, earlier);
  const uses = new Array(ROUTE_COLOURS).fill(0);
  for (const look of inherited.values()) {
    uses[look.colour]++;
  }
  const newLook = () => {
    const colour = uses.indexOf(Math.min(...uses));
    uses[colour]++;
    return { colour };
  };
  return routes.map((route) => ({ ...route, look: inherited.get(route) ?? newLook() }));
}

/**
 * @param {Route[]} routes
 * @param {TrackedRoute[]} earlier
 */
function inherit(routes, earlier) {
  /** @type {Map<string, Look>} */
  const lookOfStop = new Map();
  for (const route of earlier) {
    for (const id of route.stopIds) {
      lookOfStop.set(id, route.look);
    }
  }
  const claims = routes.flatMap((route) => {
    /** @type {Map<Look, number>} */
    const shared = new Map();
    for (const id of route.stopIds) {
      const look = lookOfStop.get(id);
      if (look) {
        shared.set(look, (shared.get(look) ?? 0) + 1);
      }
    }
    return [...shared].map(([look, stops]) => ({ route, look, stops }));
  });
  /** @type {Map<Route, Look>} */
  const inherited = new Map();
  const taken = new Set();
  for (const { route, look } of claims.sort((a, b) => b.stops - a.stops)) {
    if (!inherited.has(route) && !taken.has(look)) {
      inherited.set(route, look);
      taken.add(look);
    }
  }
  return inherited;
}
