/** @import { Visit } from "./schedule.js" */
/** @import { Problem, Route, Site, Span, VehicleType } from "./types.js" */
import { Units } from "./units.js";

/** A problem's names, windows and units, found by the ids that a plan has. */
export class Lookup {
  units = new Units();
  /** @type {number | undefined} what is earlier has happened */
  now;
  /** @type {Map<string, Site>} only the stops with more than a place */
  #stops = new Map();
  /** @type {Map<string, Site>} */
  #reloadPlaces = new Map();
  /** @type {Map<string, VehicleType>} */
  #types = new Map();
  /** @type {Map<number, string>} */
  #vehicles = new Map();

  /** @param {Problem | null} problem */
  setProblem(problem) {
    this.units = new Units(problem?.units);
    this.now = problem?.now;
    this.#stops = byIds(problem?.stops.filter(({ name, windows }) => name || windows));
    this.#reloadPlaces = byIds(problem?.reloadPlaces);
    this.#types = byIds(problem?.vehicleTypes);
  }

  /**
   * A type without a count has no numbers of its own, so its names go to its routes in turn.
   * @param {Route[]} routes ordered by vehicle
   */
  setRoutes(routes) {
    this.#vehicles.clear();
    /** @type {Map<string, number>} */
    const seen = new Map();
    for (const { vehicle, vehicleType } of routes) {
      const turn = seen.get(vehicleType) ?? 0;
      seen.set(vehicleType, turn + 1);
      const type = this.#types.get(vehicleType);
      const name = type?.vehicleNames?.[type.firstVehicle ? vehicle - type.firstVehicle : turn];
      if (name) {
        this.#vehicles.set(vehicle, name);
      }
    }
  }

  /** @param {string} id */
  stop(id) {
    const name = this.shortStop(id);
    return name === id ? id : `${name} (${id})`;
  }

  /** @param {string} id */
  shortStop(id) {
    return this.#stops.get(id)?.name ?? id;
  }

  /** @param {Visit} visit */
  visit({ kind, id }) {
    return kind === "stop" ? this.stop(id) : `${kind === "break" ? "Break" : "Reload at"} ${id}`;
  }

  /** @param {Visit} visit */
  isDone({ departure }) {
    return departure <= (this.now ?? -Infinity);
  }

  /** @param {Route} route */
  vehicle({ vehicle }) {
    return this.#vehicles.get(vehicle) ?? `Vehicle ${vehicle}`;
  }

  /** @param {Route} route */
  vehicleInTable({ vehicle, vehicleType, outOfService }) {
    const detail = this.#vehicles.get(vehicle) ?? (this.#types.size > 1 ? vehicleType : "");
    return [vehicle, outOfService && "out of service", detail].filter(Boolean).join(" · ");
  }

  /** @param {Route} route */
  type({ vehicleType }) {
    return this.#types.get(vehicleType);
  }

  /**
   * @param {Route} route
   * @param {Visit} visit
   * @returns {Span[]} when the visit may begin; none if it may at any time
   */
  windows(route, { kind, id }) {
    const place =
      kind === "break"
        ? this.type(route)?.breaks?.find((pause) => pause.id === id)
        : (kind === "stop" ? this.#stops : this.#reloadPlaces).get(id);
    return place?.windows ?? [];
  }
}

/**
 * @template {{id: string}} T
 * @param {T[]} items
 */
function byIds(items = []) {
  return new Map(items.map((item) => [item.id, item]));
}
