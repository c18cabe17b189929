/** @import { Improvement, Plan, Problem, Solve } from "./types.js" */

/** Longer than the server takes to give up on a stop. */
const PATIENCE_MS = 30_000;

/** The server's answer to a request that it did not carry out. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @returns {Promise<{name: string, operator: boolean}>} */
export const getCaller = () => request("GET", address("caller"));

/** @type {(pageToken: string) => Promise<{solves: Solve[], nextPageToken: string}>} */
export const listSolves = (pageToken) =>
  request("GET", address(`solves?${new URLSearchParams({ pageToken })}`));

/** @type {(id: string) => Promise<{solve: Solve, history: Improvement[]}>} */
export const getSolve = (id) => request("GET", solveAddress(id, ""));

/** @type {(id: string) => Promise<Problem>} */
export const getProblem = (id) => request("GET", solveAddress(id, "/stops"));

/** @type {(id: string) => Promise<Plan>} */
export const getPlan = (id) => request("GET", solveAddress(id, "/routes"));

/** @type {(id: string) => Promise<{solve: Solve}>} */
export const stopSolve = (id) => request("POST", solveAddress(id, "/stop"));

/** @type {(stops: number) => Promise<{solve: Solve}>} */
export const startDemo = (stops) => request("POST", address(`demo?stops=${stops}`));

/** @param {string} id */
export const downloadAddress = (id) => solveAddress(id, "/plan");

/**
 * Beside the page, wherever a proxy has put it, and without any password in the page's address,
 * which fetch would refuse.
 * @param {string} path
 */
function address(path) {
  return new URL(`api/${path}`, location.origin + location.pathname).href;
}

/**
 * @param {string} id
 * @param {string} part
 */
function solveAddress(id, part) {
  return address(`solves/${encodeURIComponent(id)}${part}`);
}

/**
 * @template T
 * @param {"GET" | "POST"} method
 * @param {string} url
 * @returns {Promise<T>}
 */
async function request(method, url) {
  try {
    const response = await fetch(url, { method, signal: AbortSignal.timeout(PATIENCE_MS) });
    if (response.ok) {
      return await response.json();
    }
    const ours = response.headers.get("Content-Type")?.startsWith("text/plain");
    const why = ours ? (await response.text()).trim() : `HTTP status ${response.status}`;
    throw new Refusal(response.status, why);
  } catch (failure) {
    throw failure instanceof Refusal ? failure : new Refusal(0, "the server does not answer");
  }
}
