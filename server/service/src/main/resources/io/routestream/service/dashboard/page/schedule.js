// A route as the visits that its vehicle makes. The server sends columns, which are much smaller.

/** @import { Lookup } from "./lookup.js" */
/** @import { Look } from "./tracking.js" */
/** @import { Route } from "./types.js" */

/** @typedef {"stop" | "break" | "reload"} VisitKind */

/**
 * @typedef {object} Visit
 * @property {VisitKind} kind
 * @property {number} index its place among the route's visits of its kind, from 0
 * @property {string} id
 * @property {number} arrival
 * @property {number} begin after any wait
 * @property {number} departure
 * @property {number} lateness
 * @property {number} driven
 */

/** @typedef {{look: Look, kind: VisitKind, index: number}} Spot a visit that is pointed at */

/** @type {WeakMap<Route, Visit[]>} */
const known = new WeakMap();

/**
 * Made when first asked for, since a large plan's routes are mostly never listed.
 * @param {Route} route
 * @returns {Visit[]} in driving order
 */
export function visitsOf(route) {
  const visits = known.get(route) ?? listVisits(route);
  known.set(route, visits);
  return visits;
}

/** @type {(spot: Omit<Spot, "look"> | null, visit: Visit) => boolean} */
export const isAt = (spot, visit) => spot?.kind === visit.kind && spot.index === visit.index;

/**
 * All that is known of a visit, a line for each fact.
 * @param {Route} route
 * @param {Visit} visit
 * @param {Lookup} lookup
 */
export function describe(route, visit, lookup) {
  const { units } = lookup;
  const place = visit.kind === "stop" ? `, stop ${visit.index + 1} of ${route.stopIds.length}` : "";
  const [begin, departure] = [units.moment(visit.begin), units.moment(visit.departure)];
  const windows = units.spans(lookup.windows(route, visit));
  return [
    lookup.visit(visit),
    `${lookup.vehicle(route)}${place}`,
    begin === departure ? `At ${begin}` : `From ${begin} to ${departure}`,
    visit.begin > visit.arrival && `After a wait of ${units.duration(visit.begin - visit.arrival)}`,
    visit.lateness > 0 && `Late by ${units.duration(visit.lateness)}`,
    windows && `Window ${windows}`,
  ]
    .filter(Boolean)
    .join("\n");
}

/** @param {Route} route */
function listVisits({ stopIds, driven, schedule, pauses = [] }) {
  const { arrivals, waits, stays, lateness } = schedule;
  /** @type {Visit[]} */
  const visits = [];
  const counts = { stop: 0, break: 0, reload: 0 };
  /** @type {(kind: VisitKind, id: string, driven: number, position: number) => Visit} */
  const visit = (kind, id, distance, position) => {
    const begin = arrivals[position] + (waits?.[position] ?? 0);
    return {
      kind,
      index: counts[kind]++,
      id,
      arrival: arrivals[position],
      begin,
      departure: begin + (stays?.[position] ?? 0),
      lateness: lateness?.[position] ?? 0,
      driven: distance,
    };
  };
  for (let position = 0; position < arrivals.length; position++) {
    const pause = pauses[position - counts.stop];
    visits.push(
      pause?.after === counts.stop
        ? visit(pause.kind, pause.id, pause.driven, position)
        : visit("stop", stopIds[counts.stop], driven[counts.stop], position),
    );
  }
  return visits;
}
