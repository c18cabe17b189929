package io.routestream.bench.gain;

import io.routestream.bench.harness.Merit;
import io.routestream.bench.harness.PlanArrival;
import java.util.List;
import java.util.stream.Stream;

/**
 * A solve that its least gain has stopped, beside one that was given ten times as long.
 *
 * @param stopped the last plan of the first solve, and the moment at which that solve ended
 * @param longer the plans of the second solve, oldest first
 */
record StoppedSolve(double minGain, PlanArrival stopped, List<PlanArrival> longer) {
  static final int TENFOLD = 10;

  /** The share of the cost that the longer solve saved. */
  double saved() {
    return saved(stopped.merit(), longer.get(longer.size() - 1).merit());
  }

  boolean wasRight() {
    return saved() < minGain;
  }

  /**
   * The time of the stop over the earliest time at which a stop would have been right, going by the
   * longer solve. It is 1 if there was no such time before the stop.
   */
  double delay() {
    return delayFrom(earlier().filter(this::isGoodEnough));
  }

  /** The same from the time after which a stop would always have been right. */
  double lastingDelay() {
    double lastWrong =
        earlier()
            .filter(plan -> !isGoodEnough(plan))
            .mapToDouble(PlanArrival::seconds)
            .max()
            .orElse(0);
    return delayFrom(earlier().filter(plan -> plan.seconds() > lastWrong));
  }

  private Stream<PlanArrival> earlier() {
    return longer.stream().filter(plan -> plan.seconds() < stopped.seconds());
  }

  private double delayFrom(Stream<PlanArrival> plans) {
    return plans.findFirst().map(plan -> stopped.seconds() / plan.seconds()).orElse(1.0);
  }

  private boolean isGoodEnough(PlanArrival plan) {
    return saved(plan.merit(), standingAt(TENFOLD * plan.seconds())) < minGain;
  }

  private Merit standingAt(double seconds) {
    return longer.stream()
        .filter(plan -> plan.seconds() <= seconds)
        .reduce((earlier, later) -> later)
        .orElseThrow()
        .merit();
  }

  /** Serving more stops or saving a vehicle counts as saving everything. */
  private static double saved(Merit before, Merit after) {
    if (before.differsOnlyInCost(after)) {
      return 1 - after.cost() / before.cost();
    }
    return after.compareTo(before) < 0 ? 1 : 0;
  }
}
