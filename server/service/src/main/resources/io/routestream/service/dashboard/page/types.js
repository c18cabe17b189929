// The JSON that the server sends. Solve and Improvement are the API's messages.

/** @typedef {[east: number, north: number]} Point */

/**
 * @typedef {object} Solve
 * @property {string} id
 * @property {string} displayName
 * @property {string} owner
 * @property {string} state
 * @property {number} queuePosition
 * @property {string} stage
 * @property {string} [elapsed]
 * @property {string} iterations
 * @property {PlanSummary} [plan]
 * @property {string} endReason
 * @property {number} stopCount
 * @property {string} createTime
 * @property {string} failure
 */

/**
 * @typedef {object} PlanSummary
 * @property {number} cost
 * @property {number} routeCount
 * @property {number} unassignedRequiredCount
 * @property {number} unassignedOptionalCount
 */

/** @typedef {{stage: string, elapsed?: string, cost: number}} Improvement */

/**
 * @typedef {object} Problem
 * @property {"planar" | "globe" | "none"} coordinates
 * @property {{id: string, name?: string, at: Point | null}[]} stops
 * @property {VehicleType[]} vehicleTypes
 * @property {{id: string, at: Point | null}[]} [reloadPlaces]
 */

/**
 * @typedef {object} VehicleType
 * @property {string} id
 * @property {(number | null)[]} capacity
 * @property {Point | null} start
 * @property {Point | null} end
 * @property {string[]} [vehicleNames]
 * @property {number | null} [firstVehicle] its first number; null for a type without a count
 */

/**
 * @typedef {object} Route
 * @property {number} vehicle
 * @property {string} vehicleType
 * @property {number} distance
 * @property {number[]} peakLoad
 * @property {string[]} stopIds
 * @property {number[]} driven the distance from the start to each stop
 * @property {Pause[]} [pauses] in driving order
 */

/**
 * @typedef {object} Pause
 * @property {"break" | "reload"} kind
 * @property {string} id
 * @property {number} after how many stops come before it
 * @property {number} driven
 */

/** @typedef {{stopId: string, reason: string, description: string}} Unassigned */

/** @typedef {{routes: Route[], unassigned: Unassigned[]}} Plan */

export {};
