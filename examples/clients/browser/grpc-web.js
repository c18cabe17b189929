// Streams a solve with Connect's gRPC-Web client, and hangs up to stop it.

import { createClient } from "@connectrpc/connect";
import { createGrpcWebTransport } from "@connectrpc/connect-web";
import { RoutingService } from "./gen/routestream/v1/routing_service_pb.js";
import { element, problem, show, showPlan, signIn } from "./page.js";

async function solve() {
  const transport = createGrpcWebTransport({ baseUrl: element("server").value });
  const call = new AbortController();
  element("stop").onclick = () => call.abort();
  const stream = createClient(RoutingService, transport).solve(
    { problem, options: { timeLimit: { seconds: 60n } } },
    { signal: call.signal, headers: signIn() },
  );
  try {
    for await (const { update } of stream) {
      showPlan(update?.plan);
      show(update?.endReason ? "Ended" : "Solving");
    }
  } catch (error) {
    show(call.signal.aborted ? "Cancelled" : error);
  }
}

element("grpc-web").onclick = solve;
element("grpc-web").disabled = false;
