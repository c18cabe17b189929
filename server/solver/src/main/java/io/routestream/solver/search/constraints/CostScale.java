package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.SearchData;
import java.util.List;

/** The magnitudes of a problem's costs, from which temperatures and penalties are set. */
public final class CostScale {
  /** Where vehicles cost far more than driving, the unit is this share of one. */
  private static final double LEAST_SHARE_OF_FIXED_COST = 1e-4;

  private final double unit;
  private final double missingPrice;

  public CostScale(SearchData data) {
    Problem problem = data.problem();
    List<VehicleType.Costs> costs =
        problem.vehicleTypes().stream().map(VehicleType::costs).toList();
    double typical =
        costs.stream()
            .mapToDouble(
                cost ->
                    Math.max(
                        cost.perDistance() * data.spacing() + cost.perTime() * data.spacingTime(),
                        cost.fixed() * LEAST_SHARE_OF_FIXED_COST))
            .average()
            .orElse(0);
    unit = typical > 0 ? typical : data.typical(stop -> data.stop(stop).penalty(), 1);
    double farthest = 10 * problem.travel().longestLeg();
    double longest = farthest + timeSpan(problem);
    double dearest =
        costs.stream()
            .mapToDouble(
                cost -> cost.fixed() + cost.perDistance() * farthest + cost.perTime() * longest)
            .max()
            .orElse(0);
    double penalties =
        problem.stops().stream().filter(stop -> !stop.required()).mapToDouble(Stop::penalty).sum();
    missingPrice = 10 * (unit + dearest + penalties);
  }

  /** The typical cost of a trip across a handful of neighbouring stops. Positive. */
  public double unit() {
    return unit;
  }

  /** The price of leaving a required stop out: far more than serving it can cost. */
  double missingPrice() {
    return missingPrice;
  }

  /** A weight at which no violation is ever worth its price. */
  double prohibitiveWeight() {
    return 100 * missingPrice / Constraint.LEAST_VIOLATION;
  }

  /** The most waiting and service that one more stop can bring. */
  private static double timeSpan(Problem problem) {
    double lastOpening =
        problem.stops().stream()
            .flatMap(stop -> stop.windows().stream())
            .mapToDouble(TimeWindow::start)
            .max()
            .orElse(0);
    double service =
        problem.stops().stream().mapToDouble(stop -> stop.times().service()).max().orElse(0);
    return lastOpening + service;
  }
}
