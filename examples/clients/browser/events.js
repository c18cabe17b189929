// Starts a solve, follows it with EventSource, and stops it. It needs no library.

import { element, problem, show, showPlan, signIn } from "./page.js";

/** @param {string} url */
async function post(url, request = {}) {
  const reply = await fetch(url, {
    method: "POST",
    headers: signIn(),
    body: JSON.stringify(request),
  });
  const body = await reply.json();
  if (!reply.ok) {
    throw new Error(body.message);
  }
  return body;
}

async function solve() {
  const solves = `${element("server").value}/v1/solves`;
  const { solve } = await post(solves, { problem, options: { timeLimit: "60s" } });
  // EventSource cannot send a header, so a ticket for this one solve stands in for the token.
  const { ticket } = await post(`${solves}/${solve.id}/ticket`);
  const events = new EventSource(`${solves}/${solve.id}/events?ticket=${ticket}`);
  element("stop").onclick = () => post(`${solves}/${solve.id}/stop`).catch(show);
  events.onmessage = ({ data }) => {
    const update = JSON.parse(data);
    showPlan(update.plan);
    show(update.endReason ? `Ended: ${update.endReason}` : "Solving");
    if (update.endReason) {
      events.close();
    }
  };
  events.onerror = (event) =>
    show(new Error(event instanceof MessageEvent ? JSON.parse(event.data).message : "cut off"));
}

element("events").onclick = () => solve().catch(show);
