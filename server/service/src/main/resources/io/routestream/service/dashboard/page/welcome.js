// The ways to send a first problem, other than a file.

/** @import { Setup, Solve } from "./types.js" */
import { address, startDemo } from "./api.js";
import { byId, onPress, setText, setUsable } from "./dom.js";
import { report, withdraw } from "./notices.js";

const FIRST_PROBLEM = `{"problem": {"depot": {"x": 0, "y": 0}, "capacity": [10], "stops": [
    {"location": {"x": 3, "y": 4}, "demand": [6]},
    {"location": {"x": 5, "y": -1}, "demand": [4]},
    {"location": {"x": -2, "y": 3}, "demand": [7]}]}}`;

/**
 * @param {Setup} setup
 * @param {(solve: Solve) => void} onStarted
 */
export function prepareWelcome(setup, onStarted) {
  setText(byId("curl-line"), curlLine(setup));
  setText(byId("command-line"), commandLine(setup));
  byId("token-hint").hidden = !setup.tokens;
  addEventListener("hashchange", () => withdraw(runDemo));
  for (const button of document.querySelectorAll("button")) {
    if (button.dataset.demo) {
      onPress(button, () => runDemo(button, onStarted));
    }
  }
}

/** @param {Setup} setup */
function curlLine({ tokens, clientCertificates }) {
  return continued([
    `curl ${address("v1/solves")} -H 'Content-Type: application/json'`,
    tokens && '-H "Authorization: Bearer $ROUTESTREAM_TOKEN"',
    clientCertificates && "--cert client.pem --key client.key",
    `-d '${FIRST_PROBLEM}'`,
  ]);
}

/** @param {Setup} setup */
function commandLine({ grpcPort, clientCertificates }) {
  const tls = location.protocol === "https:" ? " --tls" : "";
  return continued([
    `./routestream solve examples/bakery.json --server ${location.hostname}:${grpcPort}${tls}`,
    clientCertificates && "--tls-cert client.pem --tls-key client.key",
  ]);
}

/** @param {(string | false)[]} lines */
const continued = (lines) => lines.filter(Boolean).join(" \\\n  ");

/**
 * @param {HTMLElement} button
 * @param {(solve: Solve) => void} onStarted
 */
async function runDemo(button, onStarted) {
  setUsable(button, false);
  withdraw(runDemo);
  try {
    onStarted((await startDemo(Number(button.dataset.demo))).solve);
  } catch (failure) {
    report(runDemo, "The demo did not start", failure);
  } finally {
    setUsable(button, true);
  }
}
