package io.routestream.service.oracle;

import io.routestream.v1.Objective;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import java.util.Comparator;
import java.util.List;

/**
 * What a plan is worth, in the order in which its figures count.
 *
 * @param routes zero unless the objective is the fewest vehicles
 */
public record PlanMerit(long priority, int missing, int routes, double cost) {
  static final Comparator<PlanMerit> BEFORE_COST =
      Comparator.comparingLong(PlanMerit::priority)
          .thenComparingInt(PlanMerit::missing)
          .thenComparingInt(PlanMerit::routes);

  /** As a plan from the server claims. */
  public static PlanMerit of(Problem problem, Plan plan) {
    return new PlanMerit(
        plan.getUnassignedPriority(),
        plan.getUnassignedRequiredCount(),
        problem.getObjective().getFewestVehicles() ? plan.getRouteCount() : 0,
        plan.getCost());
  }

  /** Of some routes, and the stops that they leave out. */
  static PlanMerit of(Problem problem, List<Journey> routes, List<Stop> left) {
    return new PlanMerit(
        left.stream().mapToLong(Stop::getPriority).sum(),
        (int) left.stream().filter(stop -> !stop.hasPenalty()).count(),
        problem.getObjective().getFewestVehicles() ? routes.size() : 0,
        routes.stream().mapToDouble(Journey::cost).sum()
            + left.stream().mapToDouble(Stop::getPenalty).sum()
            + balanceCost(problem.getObjective(), routes));
  }

  static double balanceCost(Objective objective, List<Journey> routes) {
    double mean =
        routes.stream().mapToDouble(route -> measure(objective, route)).average().orElse(0);
    double variance =
        routes.stream()
            .mapToDouble(route -> Math.pow(measure(objective, route) - mean, 2))
            .average()
            .orElse(0);
    double weight = objective.hasBalanceWeight() ? objective.getBalanceWeight() : 20;
    return variance > 0 && weight > 0
        ? weight * routes.stream().mapToDouble(Journey::cost).sum() * variance / (mean * mean)
        : 0;
  }

  /** What is to be even on all routes. */
  static double measure(Objective objective, Journey route) {
    return switch (objective.getBalance()) {
      case BALANCE_DURATION -> route.schedule().duration();
      case BALANCE_STOPS -> route.stopCount();
      default -> 0;
    };
  }

  /** Where the cost decides, it must be lower by more than the margin. */
  public boolean beats(PlanMerit other, double margin) {
    int order = BEFORE_COST.compare(this, other);
    return order != 0 ? order < 0 : cost < other.cost - margin;
  }
}
