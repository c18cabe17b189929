/** @import { Solve } from "./types.js" */

export const NOTHING = "–";

const plain = new Intl.NumberFormat("en", {
  maximumFractionDigits: 2,
  maximumSignificantDigits: 3,
  roundingPriority: "morePrecision",
});
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const threeDigits = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });
const percents = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 2 });
const moments = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

/** @type {Record<string, string>} */
const WORDS = {
  STAGE_CLUSTERING: "Clustering",
  STAGE_LIN_KERNIGHAN: "Lin-Kernighan",
  STAGE_SAVINGS: "Savings",
  STAGE_OSMAN: "Tabu search",
  STAGE_INSERTION: "Insertion",
  STAGE_RUIN_RECREATE: "Ruin and recreate",
  END_REASON_COMPLETED: "Completed",
  END_REASON_TIME_LIMIT: "Time limit",
  END_REASON_ITERATION_LIMIT: "Iteration limit",
  END_REASON_STALLED: "Stalled",
  END_REASON_TARGET_COST: "Target reached",
  END_REASON_MIN_GAIN: "Little to gain",
  END_REASON_DEADLINE: "Deadline",
  END_REASON_STOPPED: "Stopped",
  END_REASON_CANCELLED: "Cancelled",
  END_REASON_SHUTDOWN: "Server shut down",
  UNASSIGNED_REASON_NO_ROOM: "No room found",
  UNASSIGNED_REASON_NOT_WORTHWHILE: "Not worthwhile",
  UNASSIGNED_REASON_IMPOSSIBLE_SKILLS: "Impossible: skills",
  UNASSIGNED_REASON_IMPOSSIBLE_CAPACITY: "Impossible: capacity",
  UNASSIGNED_REASON_IMPOSSIBLE_UNREACHABLE: "Impossible: unreachable",
  UNASSIGNED_REASON_IMPOSSIBLE_TIME: "Impossible: time",
  UNASSIGNED_REASON_IMPOSSIBLE_ROUTE_LIMIT: "Impossible: route limit",
  UNASSIGNED_REASON_IMPOSSIBLE_NO_VEHICLE: "Impossible: no vehicle",
  UNASSIGNED_REASON_IMPOSSIBLE_NOT_LOADED: "Impossible: not loaded",
  UNASSIGNED_REASON_IMPOSSIBLE_OFF_ROAD: "Impossible: off the roads",
};

/** @type {Record<string, string>} */
const WORDS_WHILE_RUNNING = {
  STAGE_ROADS: "Measuring the roads",
  STAGE_WAITING: "Waiting for a revision",
};

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.min(most, Math.max(least, value));

/** @param {string} value of one of the API's enums */
export const words = (value) => WORDS[value] ?? value;

/** @param {number} value */
export const number = (value) => (Math.abs(value) >= 1000 ? whole : plain).format(value);

/** @param {number} value */
export const rounded = (value) => (Math.abs(value) >= 100 ? whole : threeDigits).format(value);

/** @param {number} share 0.005 for 0.5% */
export const percent = (share) => (share < 1e-4 ? "under 0.01%" : percents.format(share));

/** @param {number} value */
export const short = (value) => (value < 1e6 ? number(value) : compact.format(value));

/** @type {(amount: number, noun: string) => string} */
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;

/**
 * A message as a sentence. One that begins with a file's name keeps that name's letter case.
 * @param {string} text
 */
export const sentence = (text) =>
  text.replace(/^\p{Ll}(?=\p{Ll}* )/u, (letter) => letter.toUpperCase()).replace(/[^.?]$/u, "$&.");

/** @param {string} timestamp */
export const moment = (timestamp) => moments.format(new Date(timestamp));

/** @param {string | undefined} duration as protobuf JSON has it, such as "1.5s" */
export const seconds = (duration) => Number.parseFloat(duration ?? "0");

/** @param {number} total in seconds */
export function span(total) {
  if (total < 1) {
    return `${Math.floor(total * 1000 + 1e-6)} ms`;
  }
  if (total < 60) {
    return `${(Math.floor(total * 10) / 10).toFixed(1)} s`;
  }
  const minutes = Math.floor(total / 60);
  return minutes < 60
    ? `${minutes} min ${Math.floor(total % 60)} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** @param {Solve} solve */
export const solveName = (solve) => solve.displayName || `Solve ${solve.id}`;

/** @param {Solve} solve */
export const isOver = (solve) => ["finished", "failed"].includes(stateName(solve));

/** @param {Solve} solve */
export const stateName = (solve) => solve.state.replace("SOLVE_STATE_", "").toLowerCase();

/** @param {Solve} solve */
export function stateWords(solve) {
  switch (stateName(solve)) {
    case "queued":
      return solve.queuePosition > 0 ? `Queued, place ${solve.queuePosition}` : "Queued";
    case "running":
      return WORDS_WHILE_RUNNING[solve.stage] ?? "Running";
    case "finished":
      return words(solve.endReason);
    default:
      return "Failed";
  }
}
