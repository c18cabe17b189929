/** @import { Improvement, Plan, Problem, Reading, Setup, Solve, Upload } from "./types.js" */

/** Longer than the server takes to give up on a stop. Files may take any time to travel. */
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
export const getCaller = () => request("GET", address("api/caller"));

/** @returns {Promise<Setup>} */
export const getSetup = () => request("GET", address("api/setup"));

/** @type {(pageToken: string) => Promise<{solves: Solve[], nextPageToken: string}>} */
export const listSolves = (pageToken) =>
  request("GET", address(`api/solves?${new URLSearchParams({ pageToken })}`));

/** @type {(id: string) => Promise<{solve: Solve, history: Improvement[]}>} */
export const getSolve = (id) => request("GET", solveAddress(id, ""));

/** @type {(id: string) => Promise<Problem>} */
export const getProblem = (id) => request("GET", solveAddress(id, "/stops?detailed"));

/** @type {(id: string) => Promise<Plan>} */
export const getPlan = (id) => request("GET", solveAddress(id, "/routes?detailed"));

/** @type {(id: string) => Promise<{solve: Solve}>} */
export const stopSolve = (id) => request("POST", solveAddress(id, "/stop"));

/** @type {(stops: number) => Promise<{solve: Solve}>} */
export const startDemo = (stops) => request("POST", address(`api/demo?stops=${stops}`));

/**
 * @param {{west: number, south: number, east: number, north: number}} box
 * @returns {Promise<{streets: {rank: number, name: string, line: string}[]}>}
 */
export const getStreets = ({ west, south, east, north }) =>
  request("GET", address(`api/streets?box=${[west, south, east, north].map((n) => n.toFixed(6))}`));

/** @type {(upload: Upload) => Promise<Reading>} */
export const readUpload = async (upload) => (await post(address("api/files/read"), upload)).json();

/** @type {(upload: Upload) => Promise<{solve: Solve}>} */
export const solveUpload = async (upload) =>
  (await post(address("api/files/solve"), upload)).json();

/**
 * @param {string} id
 * @param {string} format
 * @param {Upload} [upload] that the solve was made of, for a plan in the file's own terms
 */
export async function getDownload(id, format, upload) {
  const url = solveAddress(id, `/plan/${format}`);
  const response = await (upload ? post(url, upload) : send(url, {}));
  const name = response.headers.get("Content-Disposition")?.match(/filename="(.*)"/)?.[1];
  return new File([await response.blob()], name ?? "plan");
}

/**
 * Beside the page, wherever a proxy has put it, and without any password in the page's address,
 * which fetch would refuse.
 * @param {string} path
 */
export function address(path) {
  return new URL(path, location.origin + location.pathname).href;
}

/**
 * @param {string} id
 * @param {string} part
 */
function solveAddress(id, part) {
  return address(`api/solves/${encodeURIComponent(id)}${part}`);
}

/**
 * The body is the files, one after another. The query has their names and sizes, and the settings.
 * @param {string} url
 * @param {Upload} upload
 */
function post(url, { files, settings }) {
  const query = new URLSearchParams(settings);
  const parts = [];
  for (const field of /** @type {const} */ (["file", "fleet", "matrix", "plan"])) {
    const file = files[field];
    if (file) {
      parts.push(file);
      query.set(field, file.name);
      query.set(`${field}-bytes`, String(file.size));
    }
  }
  const body = new Blob(parts, { type: "application/octet-stream" });
  return send(`${url}?${query}`, { method: "POST", body });
}

/**
 * @template T
 * @param {"GET" | "POST"} method
 * @param {string} url
 * @returns {Promise<T>}
 */
async function request(method, url) {
  const response = await send(url, { method, signal: AbortSignal.timeout(PATIENCE_MS) });
  return response.json().catch(silence);
}

/**
 * @param {string} url
 * @param {RequestInit} options
 */
async function send(url, options) {
  const response = await fetch(url, options).catch(silence);
  if (response.ok) {
    return response;
  }
  const ours = response.headers.get("Content-Type")?.startsWith("text/plain");
  const why = ours
    ? (await response.text().catch(silence)).trim()
    : `HTTP status ${response.status}`;
  throw new Refusal(response.status, why);
}

/** @returns {never} */
function silence() {
  throw new Refusal(0, "the server does not answer");
}
