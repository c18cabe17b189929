"""Builds a problem in code, starts a solve that outlives the call, and watches it."""

import os
import sys
import uuid

import grpc
from routestream.v1.plan_pb2 import Plan
from routestream.v1.problem_pb2 import Location, Problem, TimeWindow
from routestream.v1.routing_service_pb2 import StartSolveRequest, WatchSolveRequest
from routestream.v1.routing_service_pb2_grpc import RoutingServiceStub

HOUR = 3600

# The customer, the latitude and longitude, the crates, and the hour they are due.
ORDERS = [
    ("bistro", 52.0907, 5.1187, 6, 10),
    ("cafe", 52.0908, 5.1223, 3, 11),
    ("hotel", 52.1012, 5.0890, 7, 9),
    ("school", 52.0788, 5.1050, 4, 12),
]


def problem() -> Problem:
    day = Problem(depot=Location(lat=52.1105, lng=5.0625))
    shift = TimeWindow(start=8 * HOUR, end=13 * HOUR)
    day.vehicle_types.add(id="van", count=2, capacity=[12], shift=shift)
    for customer, lat, lng, crates, due in ORDERS:
        day.stops.add(
            id=customer,
            location=Location(lat=lat, lng=lng),
            demand=[crates],
            service_time=600,
            time_windows=[TimeWindow(end=due * HOUR)],
        )
    return day


def start_and_watch(service: RoutingServiceStub) -> Plan:
    token = os.environ.get("ROUTESTREAM_TOKEN")
    metadata = (("authorization", f"Bearer {token}"),) if token else ()
    # With a request id, repeating the call after a lost reply starts no second solve.
    start = StartSolveRequest(problem=problem(), request_id=str(uuid.uuid4()))
    solve = service.StartSolve(start, metadata=metadata).solve
    print("solve", solve.id)

    # Any process that has the id can watch. Hanging up does not end the solve.
    best = Plan()
    watch = WatchSolveRequest(solve_id=solve.id)
    for response in service.WatchSolve(watch, metadata=metadata):
        if response.update.HasField("plan"):
            best = response.update.plan
            print(f"cost {best.cost:.2f}", flush=True)
    return best


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit("usage: start_and_watch.py HOST:PORT")
    try:
        with grpc.insecure_channel(sys.argv[1]) as channel:
            plan = start_and_watch(RoutingServiceStub(channel))
    except grpc.RpcError as error:
        sys.exit(f"{error.code().name}: {error.details()}")
    for route in plan.routes:
        print("route", *(visit.stop_id for visit in route.visits))


if __name__ == "__main__":
    main()
