// Streams a solve, and hangs up at the first plan that is good enough.

import { readFileSync } from "node:fs";
import { fromJsonString } from "@bufbuild/protobuf";
import { createClient } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { ProblemSchema } from "./gen/routestream/v1/problem_pb.js";
import { RoutingService } from "./gen/routestream/v1/routing_service_pb.js";

/**
 * @param {string} server
 * @param {import("./gen/routestream/v1/problem_pb.js").Problem} problem
 * @param {number} goodEnough
 */
async function solve(server, problem, goodEnough) {
  const token = process.env.ROUTESTREAM_TOKEN;
  const transport = createGrpcTransport({ baseUrl: `http://${server}` });
  const call = new AbortController();
  const stream = createClient(RoutingService, transport).solve(
    { problem, options: { timeLimit: { seconds: 60n } } },
    { signal: call.signal, headers: token ? { authorization: `Bearer ${token}` } : {} },
  );
  let best;
  for await (const { update } of stream) {
    if (update?.plan?.cost === undefined) {
      continue; // A heartbeat, or a place in the queue.
    }
    best = update.plan;
    console.log(`cost ${update.plan.cost.toFixed(2)}`);
    if (best.unassignedRequiredCount === 0 && update.plan.cost <= goodEnough) {
      call.abort();
      break;
    }
  }
  return best;
}

try {
  const [server, file, cost] = process.argv.slice(2);
  if (!server || !file || Number.isNaN(Number(cost))) {
    throw new Error("usage: solve.js HOST:PORT PROBLEM.json GOOD_ENOUGH_COST");
  }
  const problem = fromJsonString(ProblemSchema, readFileSync(file, "utf8"));
  const plan = await solve(server, problem, Number(cost));
  for (const route of plan?.routes ?? []) {
    console.log(["route", ...route.visits.map((visit) => visit.stopId)].join(" "));
  }
  for (const stop of plan?.unassigned ?? []) {
    console.log("unassigned", stop.stopId);
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
