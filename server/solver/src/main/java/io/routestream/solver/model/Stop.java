package io.routestream.solver.model;

import java.util.List;
import java.util.Set;

/**
 * A visit to make.
 *
 * @param windows when service may begin: at least one, in order, none overlapping
 * @param penalty the cost of leaving the stop out, or {@link #REQUIRED}
 */
public record Stop(
    Amounts demand,
    Amounts pickup,
    double serviceTime,
    List<TimeWindow> windows,
    Set<String> skills,
    double penalty) {
  public static final double REQUIRED = Double.POSITIVE_INFINITY;
  public static final List<TimeWindow> ANY_TIME = List.of(TimeWindow.ALWAYS);

  /** A required stop with a demand and no other wish. */
  public static Stop withDemand(long demand) {
    return new Stop(Amounts.of(demand), Amounts.NONE, 0, ANY_TIME, Set.of(), REQUIRED);
  }

  public boolean required() {
    return penalty == REQUIRED;
  }
}
