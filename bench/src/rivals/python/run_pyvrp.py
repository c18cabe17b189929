"""Solves a VRPLIB file with an installed PyVRP, and writes a CVRPLIB solution.

usage: run_pyvrp.py INSTANCE SECONDS SEED OUTPUT nearest|dimacs|none
"""

import multiprocessing
import sys
import time
from pathlib import Path

import pyvrp
from pyvrp.stop import MaxRuntime

# PyVRP works in integers. These are the conventions of its own benchmarks.
ROUND_FUNCTIONS = {"nearest": "round", "dimacs": "dimacs", "none": "exact"}
EXACT_SCALE = 1000

# One local search of PyVRP's can go on without end. It is killed this long after the
# limit, and its last saved plan counts.
GRACE_SECONDS = 15

# Saving more often would take time from the search.
SAVE_INTERVAL_SECONDS = 1


def read(instance: Path, rounding: str) -> pyvrp.ProblemData:
    data = pyvrp.read(instance, ROUND_FUNCTIONS[rounding])
    if rounding != "none":
        return data
    # With driving times rounded down, a plan could be late by the unrounded ones.
    ceiled = pyvrp.read(instance, lambda v: (-(v * -EXACT_SCALE // 1)).astype("int64"))
    return data.replace(duration_matrices=ceiled.duration_matrices())


def solution_text(data: pyvrp.ProblemData, solution: pyvrp.Solution) -> str:
    """Route k is the file's vehicle k, and a depot within a route is a reload."""
    # PyVRP's reader names each type by the positions of its vehicles in the file.
    vehicles = [iter(kind.name.split(",")) for kind in data.vehicle_types()]
    routes: dict[int, str] = {}
    for route in solution.routes():
        nodes = [
            (data.depot if visit.is_depot() else data.client)(visit.idx).location
            for visit in route.schedule()[1:-1]
        ]
        vehicle = int(next(vehicles[route.vehicle_type()])) + 1
        routes[vehicle] = " ".join(map(str, nodes))
    return "".join(f"Route #{k}: {routes[k]}\n" for k in sorted(routes))


class SolutionSaver(pyvrp.IteratedLocalSearchCallbacks):
    """Keeps the best feasible solution in a file, which is whole at every moment."""

    def __init__(self, data: pyvrp.ProblemData, output: Path) -> None:
        self.data = data
        self.output = output
        self.due = 0.0

    def on_best(self, best: pyvrp.Solution) -> None:
        if time.monotonic() >= self.due:
            self.save(best)

    def save(self, solution: pyvrp.Solution) -> None:
        if solution.is_feasible():
            partial = self.output.with_suffix(".partial")
            partial.write_text(solution_text(self.data, solution))
            partial.replace(self.output)
            self.due = time.monotonic() + SAVE_INTERVAL_SECONDS


def solve(
    instance: Path, seconds: float, seed: int, output: Path, rounding: str
) -> None:
    data = read(instance, rounding)
    saver = SolutionSaver(data, output)
    params = pyvrp.SolveParams(pyvrp.IteratedLocalSearchParams(callbacks=saver))
    result = pyvrp.solve(
        data, MaxRuntime(seconds), seed, collect_stats=False, params=params
    )
    saver.save(result.best)


def main(instance: str, seconds: str, seed: str, output: str, rounding: str) -> None:
    if rounding not in ROUND_FUNCTIONS:
        sys.exit("PyVRP needs the instance's rounding: nearest, dimacs or none")
    solution = Path(output)
    solution.write_text("")
    search = multiprocessing.Process(
        target=solve,
        args=(Path(instance), float(seconds), int(seed), solution, rounding),
    )
    search.start()
    search.join(float(seconds) + GRACE_SECONDS)
    if search.is_alive():
        search.kill()
        search.join()
    elif search.exitcode != 0:
        sys.exit(1)
    if not solution.read_text():
        sys.exit("PyVRP found no feasible plan")


if __name__ == "__main__":
    if len(sys.argv) != 6:
        sys.exit(__doc__)
    main(*sys.argv[1:])
