package io.routestream.bench.quality;

import io.routestream.bench.problem.BenchInstance;
import java.util.Map;

/**
 * One solve to make.
 *
 * @param limit in seconds, or 0 for none
 */
record Trial(String set, BenchInstance instance, SolverUnderTest solver, double limit, long seed) {
  Result.Key key() {
    return new Result.Key(instance.name(), solver.name(), limit, 0, seed);
  }

  /** Whether it has succeeded before, with all the moments that are now asked for. */
  boolean isDoneIn(Map<Result.Key, Result> recorded) {
    Result result = recorded.get(key());
    return result != null
        && !result.failed()
        && solver.momentsBefore(limit).stream().map(key()::at).allMatch(recorded::containsKey);
  }

  Result finished(double cost, double seconds, double firstPlanSeconds, double iterations) {
    return result(key(), cost, seconds, firstPlanSeconds, iterations, "");
  }

  Result stoodAt(double moment, double cost) {
    return result(key().at(moment), cost, moment, Double.NaN, Double.NaN, "");
  }

  Result failed(double moment, String fault) {
    return result(key().at(moment), Double.NaN, Double.NaN, Double.NaN, Double.NaN, fault);
  }

  private Result result(
      Result.Key key,
      double cost,
      double seconds,
      double firstPlanSeconds,
      double iterations,
      String fault) {
    return new Result(
        key,
        set,
        solver instanceof Rival,
        instance.bestKnown(),
        cost,
        seconds,
        firstPlanSeconds,
        iterations,
        fault);
  }
}
