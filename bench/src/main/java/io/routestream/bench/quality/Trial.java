package io.routestream.bench.quality;

import io.routestream.bench.problem.BenchInstance;
import java.util.Map;

/**
 * One solve to make.
 *
 * @param limit ours, in seconds, or 0 for none
 */
record Trial(String set, BenchInstance instance, SolverUnderTest solver, double limit, long seed) {
  Result.Key key() {
    return new Result.Key(instance.name(), solver.name(), limit, 0, seed);
  }

  /** The limit that its solver is told. */
  double seconds() {
    return solver.seconds(limit);
  }

  /** Whether it has succeeded before, with all the moments that are now asked for. */
  boolean isDoneIn(Map<Result.Key, Result> recorded) {
    Result result = recorded.get(key());
    return result != null
        && !result.failed()
        && solver.momentsBefore(limit).stream().map(key()::at).allMatch(recorded::containsKey);
  }

  Result finished(PlanFigures plan, SolveFigures solve) {
    return result(key(), plan, solve, "");
  }

  Result stoodAt(double moment, PlanFigures plan) {
    return result(key().at(moment), plan, SolveFigures.lasting(moment), "");
  }

  Result failed(double moment, String fault) {
    return result(key().at(moment), PlanFigures.NONE, SolveFigures.lasting(Double.NaN), fault);
  }

  private Result result(Result.Key key, PlanFigures plan, SolveFigures solve, String fault) {
    return new Result(
        key,
        set,
        solver.isRival(),
        instance.bestKnown(),
        instance.bestKnownVehicles(),
        plan,
        solve,
        fault);
  }
}
