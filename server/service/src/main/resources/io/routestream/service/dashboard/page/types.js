// The JSON that the server sends. Solve and Improvement are the API's messages.

/** @typedef {[east: number, north: number]} Point */

/** @typedef {[from: number, to: number | null]} Span */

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
 * @property {number} revision
 * @property {number} [expectedGain]
 */

/**
 * @typedef {object} PlanSummary
 * @property {number} cost
 * @property {number} distance
 * @property {number} duration
 * @property {RoadSource} [roads]
 * @property {number} routeCount
 * @property {number} unassignedRequiredCount
 * @property {number} unassignedOptionalCount
 */

/** @typedef {{stage: string, elapsed?: string, cost: number, revision: number}} Improvement */

/**
 * @typedef {object} Problem
 * @property {"planar" | "globe" | "none"} coordinates
 * @property {Site[]} stops
 * @property {VehicleType[]} vehicleTypes
 * @property {Site[]} [reloadPlaces]
 * @property {number} [revision] of the solve that it belongs to
 * @property {number} [now] what is earlier has happened
 * @property {UnitNames} units
 * @property {string[]} formats in which its plans can be downloaded
 */

/** @typedef {{id: string, name?: string, at: Point | null, windows?: Span[]}} Site */

/** @typedef {{times: "clock" | "unix" | "numbers", distances: "metres" | "numbers"}} UnitNames */

/**
 * @typedef {object} VehicleType
 * @property {string} id
 * @property {(number | null)[]} capacity
 * @property {Point | null} start
 * @property {Point | null} end
 * @property {Span} [shift]
 * @property {{id: string, windows?: Span[]}[]} [breaks]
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
 * @property {boolean} [outOfService] whether it ends where its vehicle stands
 * @property {Schedule} schedule
 * @property {string} [geometry] an encoded polyline
 */

/**
 * Each list has an entry for every stop, break and reload. One of only zeros is left out.
 * @typedef {object} Schedule
 * @property {number} start
 * @property {number} end
 * @property {[from: number, to: number]} [idle] when it stands still after its past visits
 * @property {number[]} arrivals
 * @property {number[]} [waits]
 * @property {number[]} [stays] from the end of the wait to the departure
 * @property {number[]} [lateness]
 */

/**
 * @typedef {object} Pause
 * @property {"break" | "reload"} kind
 * @property {string} id
 * @property {number} after how many stops come before it
 * @property {number} driven
 */

/** @typedef {{stopId: string, reason: string, description: string}} Unassigned */

/** @typedef {{attribution: string, geometryFailure: string}} RoadSource */

/** @typedef {{routes: Route[], unassigned: Unassigned[], roads?: RoadSource, revision?: number}} Plan */

/**
 * @typedef {object} Setup
 * @property {boolean} roads whether the server can plan on roads
 * @property {{attribution: string}} [streets]
 * @property {{template: string, attribution: string}} [tiles]
 * @property {number} mostUploadBytes
 * @property {number} longestSolveSeconds
 * @property {number} grpcPort
 * @property {boolean} tokens
 * @property {boolean} clientCertificates
 * @property {Choice[]} roles what a column of orders can mean
 * @property {Choice[]} fleetRoles
 */

/** @typedef {{role: string, label: string}} Choice */

/** @typedef {"file" | "fleet" | "matrix" | "plan"} FileField */

/**
 * What the page sends.
 * @typedef {object} Upload
 * @property {Partial<Record<FileField, File>>} files
 * @property {[name: string, value: string][]} settings
 * @property {FormState} [form]
 */

/**
 * What else it takes to fill the form again. It is not sent.
 * @typedef {object} FormState
 * @property {boolean} isSheet
 * @property {string} fleetKind
 * @property {Record<string, string>[]} vehicles
 * @property {string[]} loads
 */

/**
 * @typedef {object} Reading
 * @property {{message: string, field?: string}} [fault]
 * @property {string[]} notes
 * @property {string[]} warnings
 * @property {boolean} [onRoads]
 * @property {SheetPreview} [sheet]
 * @property {Problem} [problem]
 */

/**
 * @typedef {object} SheetPreview
 * @property {string[]} sheets
 * @property {string} sheet
 * @property {string[]} dates
 * @property {string} date
 * @property {Column[]} columns
 * @property {string} fleetSheet
 * @property {Column[]} fleetColumns
 */

/**
 * @typedef {object} Column
 * @property {number} position from 1
 * @property {string} heading
 * @property {string} role empty if it has none
 * @property {string[]} samples
 * @property {string} warning
 */

export {};
