package io.routestream.bench.harness;

import io.routestream.v1.Objective;
import io.routestream.v1.Plan;
import java.util.Comparator;

/**
 * What plans are ranked by, in the order of the components. Less is better. Without an objective,
 * this is VROOM's order of merit too.
 *
 * @param unassigned how many required stops are on no route
 * @param vehicles the number of routes where the objective is the fewest vehicles, and otherwise 0
 */
public record Merit(long unassignedPriority, int unassigned, int vehicles, double cost)
    implements Comparable<Merit> {
  private static final Comparator<Merit> ORDER =
      Comparator.comparingLong(Merit::unassignedPriority)
          .thenComparingInt(Merit::unassigned)
          .thenComparingInt(Merit::vehicles)
          .thenComparingDouble(Merit::cost);

  /** Equal plans may differ by this much in cost, since their routes are summed in any order. */
  private static final double SAME_COST = 0.001;

  /** Of a whole plan or a summary. */
  public static Merit of(Plan plan, Objective objective) {
    return new Merit(
        plan.getUnassignedPriority(),
        plan.getUnassignedRequiredCount(),
        objective.getFewestVehicles() ? plan.getRouteCount() : 0,
        plan.getCost());
  }

  /** Whether this is as good as the other or better, apart from rounding. */
  public boolean matches(Merit other) {
    return new Merit(unassignedPriority, unassigned, vehicles, cost - SAME_COST).compareTo(other)
        <= 0;
  }

  /** Whether the cost alone decides between the two. */
  public boolean differsOnlyInCost(Merit other) {
    return unassignedPriority == other.unassignedPriority
        && unassigned == other.unassigned
        && vehicles == other.vehicles;
  }

  @Override
  public int compareTo(Merit other) {
    return ORDER.compare(this, other);
  }
}
