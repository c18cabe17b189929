"""Streams a solve, and hangs up at the first plan that is good enough."""

import os
import sys
from pathlib import Path

import grpc
from google.protobuf import json_format
from routestream.v1.plan_pb2 import Plan
from routestream.v1.routing_service_pb2 import SolveRequest
from routestream.v1.routing_service_pb2_grpc import RoutingServiceStub


def solve(server: str, request: SolveRequest, good_enough: float) -> Plan:
    token = os.environ.get("ROUTESTREAM_TOKEN")
    metadata = (("authorization", f"Bearer {token}"),) if token else ()
    # The plan for a very large problem exceeds the default of 4 MiB.
    options = [("grpc.max_receive_message_length", 256 << 20)]
    best = Plan()
    with grpc.insecure_channel(server, options) as channel:
        stream = RoutingServiceStub(channel).Solve(request, metadata=metadata)
        for response in stream:
            if not response.update.HasField("plan"):
                continue  # A heartbeat, or a place in the queue.
            best = response.update.plan
            print(f"cost {best.cost:.2f}", flush=True)
            if best.unassigned_required_count == 0 and best.cost <= good_enough:
                stream.cancel()
                break
    return best


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit("usage: solve.py HOST:PORT PROBLEM.json GOOD_ENOUGH_COST")
    request = SolveRequest()
    request.options.time_limit.FromSeconds(60)
    try:
        json_format.Parse(Path(sys.argv[2]).read_bytes(), request.problem)
        plan = solve(sys.argv[1], request, float(sys.argv[3]))
    except grpc.RpcError as error:
        sys.exit(f"{error.code().name}: {error.details()}")
    except (OSError, ValueError, json_format.ParseError) as error:
        sys.exit(str(error))
    for route in plan.routes:
        print("route", *(visit.stop_id for visit in route.visits))
    for stop in plan.unassigned:
        print("unassigned", stop.stop_id)


if __name__ == "__main__":
    main()
