package io.routestream.bench.quality;

import io.routestream.bench.harness.Merit;
import io.routestream.v1.Balance;
import io.routestream.v1.Objective;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import java.util.DoubleSummaryStatistics;

/**
 * What is recorded of a verified plan.
 *
 * @param balanced whether the objective had a balance
 * @param balanceCost the part of the merit's cost that comes of uneven routes
 * @param longestOverShortest the ratio of the routes' durations, or NaN if one takes no time
 */
public record PlanFigures(
    Merit merit, boolean balanced, double balanceCost, double longestOverShortest) {
  /** For a run that gave no valid plan. */
  static final PlanFigures NONE =
      new PlanFigures(new Merit(0, 0, 0, Double.NaN), false, 0, Double.NaN);

  static PlanFigures of(Plan plan, Objective objective) {
    DoubleSummaryStatistics durations =
        plan.getRoutesList().stream().mapToDouble(Route::getDuration).summaryStatistics();
    return new PlanFigures(
        Merit.of(plan, objective),
        objective.getBalance() != Balance.BALANCE_UNSPECIFIED,
        plan.getBalanceCost(),
        durations.getMin() > 0 ? durations.getMax() / durations.getMin() : Double.NaN);
  }
}
