/** @import { Problem, Route, VehicleType } from "./types.js" */

/** What people call a problem's stops and vehicles. */
export class Names {
  /** @type {Map<string, string | undefined>} */
  #stops = new Map();
  /** @type {Map<string, VehicleType>} */
  #types = new Map();
  /** @type {Map<number, string>} */
  #vehicles = new Map();

  /** @param {Problem | null} problem */
  setProblem(problem) {
    this.#stops = new Map(problem?.stops.filter(({ name }) => name).map((s) => [s.id, s.name]));
    this.#types = new Map(problem?.vehicleTypes.map((type) => [type.id, type]));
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
    const name = this.#stops.get(id);
    return name ? `${name} (${id})` : id;
  }

  /** @param {Route} route */
  vehicle({ vehicle }) {
    return this.#vehicles.get(vehicle) ?? `Vehicle ${vehicle}`;
  }

  /** @param {Route} route */
  vehicleInTable({ vehicle, vehicleType }) {
    const detail = this.#vehicles.get(vehicle) ?? (this.#types.size > 1 ? vehicleType : "");
    return detail ? `${vehicle} · ${detail}` : String(vehicle);
  }
}
