// Serves a real Valhalla on loopback for the tests, since its npm package has no HTTP server.
// It also takes OSRM's table and route URLs, and lets Valhalla answer them in OSRM's JSON.
//
// Usage: node serve.js MAP.osm.pbf EMPTY_FOLDER [options of valhalla_build_config]
// It prints "listening on URL" to standard error when it is ready.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { Actor } from "@valhallajs/valhallajs";

/** @typedef {{code?: number, httpCode?: number, httpMessage?: string, message: string}} Failure */

/** @type {Record<string, string>} */
const COSTINGS = { driving: "auto", truck: "truck", cycling: "bicycle" };

/** @type {Record<number, string>} */
const OSRM_CODES = {
  150: "TooBig",
  154: "DistanceExceeded",
  170: "NoRoute",
  171: "NoSegment",
  442: "NoRoute",
};

const OSRM_PATH = /^\/(table|route)\/v1\/(\w+)\/(.+)$/;

/** @param {string[]} args */
function valhalla(...args) {
  const cli = new URL("bin/valhalla-cli.js", import.meta.resolve("@valhallajs/valhallajs"));
  return execFileSync(process.execPath, [fileURLToPath(cli), ...args], { encoding: "utf8" });
}

/**
 * @param {string} map
 * @param {string} folder
 * @param {string[]} options
 */
function buildTiles(map, folder, options) {
  const config = valhalla(
    "build_config",
    `--mjolnir-tile-dir=${join(folder, "tiles")}`,
    `--mjolnir-tile-extract=${join(folder, "tiles.tar")}`,
    ...options,
  );
  const file = join(folder, "config.json");
  writeFileSync(file, config);
  valhalla("build_tiles", "-c", file, map);
  return config;
}

const [map, folder, ...options] = process.argv.slice(2);
const actor = new Actor(buildTiles(map, folder, options));

/**
 * @param {URL} url
 * @param {string} body
 */
function askValhalla(url, body) {
  switch (url.pathname) {
    case "/locate":
      return actor.locate(body);
    case "/sources_to_targets":
      return actor.matrix(body);
    case "/route":
      return actor.route(body);
    default:
      throw { code: 106, httpCode: 404, httpMessage: "Not Found", message: "No such action" };
  }
}

/** @param {URL} url */
function askAsOsrm(url) {
  const [, service, profile, coordinates] = url.pathname.match(OSRM_PATH) ?? [];
  const locations = coordinates.split(";").map((pair) => {
    const [lon, lat] = pair.split(",").map(Number);
    return { lat, lon };
  });
  /** @param {string} name */
  const chosen = (name) =>
    url.searchParams
      .get(name)
      ?.split(";")
      .map((index) => locations[Number(index)]) ?? locations;
  const query = { format: "osrm", costing: COSTINGS[profile] };
  if (service === "table") {
    return actor.matrix({ ...query, sources: chosen("sources"), targets: chosen("destinations") });
  }
  // OSRM's car profile turns round at a stop only if it is told that it may.
  const type = url.searchParams.get("continue_straight") === "false" ? "break" : "break_through";
  return actor.route({
    ...query,
    locations: locations.map((location) => ({ ...location, type })),
    shape_format: url.searchParams.get("geometries") === "polyline6" ? "polyline6" : "polyline5",
  });
}

/**
 * @param {URL} url
 * @param {string} body
 * @returns {Promise<[number, unknown]>} the status and the reply
 */
async function answer(url, body) {
  const osrm = OSRM_PATH.test(url.pathname);
  try {
    return [200, await (osrm ? askAsOsrm(url) : askValhalla(url, body))];
  } catch (thrown) {
    const { code = 199, httpCode = 500, httpMessage, message } = /** @type {Failure} */ (thrown);
    return [
      httpCode,
      osrm
        ? { code: OSRM_CODES[code] ?? "InvalidQuery", message }
        : { error_code: code, error: message, status_code: httpCode, status: httpMessage },
    ];
  }
}

const server = createServer(async (request, response) => {
  const url = new URL(request.url ?? "/", "http://127.0.0.1");
  // A client may hang up before its body is complete.
  const [status, reply] = await answer(url, await text(request).catch(() => ""));
  response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(reply));
});
server.listen(0, "127.0.0.1", () => {
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.error(`listening on http://127.0.0.1:${port}`);
});
