package io.routestream.bench.quality;

import io.routestream.bench.harness.Merit;
import io.routestream.bench.harness.PlanArrival;
import io.routestream.bench.harness.Trace;
import java.util.List;
import java.util.Optional;

/**
 * How a solve went, by the client's clock. Of a solver without a stream, only the time is known.
 *
 * @param firstPlanServerSeconds on the server's clock, which leaves out the transfers
 * @param arrivals the stream's plans, oldest first
 */
public record SolveFigures(
    double seconds,
    double firstPlanSeconds,
    double firstPlanServerSeconds,
    double iterations,
    List<PlanArrival> arrivals) {
  static SolveFigures of(Trace trace) {
    return new SolveFigures(
        trace.seconds(),
        trace.firstPlanSeconds(),
        trace.firstPlanServerSeconds(),
        (double) trace.last().getIterations(),
        trace.arrivals());
  }

  static SolveFigures lasting(double seconds) {
    return new SolveFigures(seconds, Double.NaN, Double.NaN, Double.NaN, List.of());
  }

  public double iterationsPerSecond() {
    return iterations / seconds;
  }

  /** When the first plan arrived that was at least as good, if any did. */
  public Optional<Double> secondsToMatch(Merit other) {
    return arrivals.stream()
        .filter(arrival -> arrival.merit().matches(other))
        .map(PlanArrival::seconds)
        .findFirst();
  }
}
