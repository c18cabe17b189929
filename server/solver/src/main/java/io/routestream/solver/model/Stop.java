package io.routestream.solver.model;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A visit to make.
 *
 * @param demand loaded at the vehicle's start, or at the last reload before the stop
 * @param pickup unloaded at the next reload, or at the vehicle's end
 * @param windows when setup and service may begin: at least one, in order, none overlapping
 * @param penalty the cost of leaving the stop out, or {@link #REQUIRED}
 * @param priority zero unless the stop is required
 * @param releaseTime the stop's trip begins no earlier
 * @param anchor null unless the stop stands for the past of a vehicle that has left
 */
public record Stop(
    Amounts demand,
    Amounts pickup,
    StopTimes times,
    List<TimeWindow> windows,
    Set<String> skills,
    double penalty,
    int priority,
    double releaseTime,
    SoftEnd softEnd,
    Commitment commitment,
    @Nullable Anchor anchor) {
  public static final double REQUIRED = Double.POSITIVE_INFINITY;
  public static final List<TimeWindow> ANY_TIME = List.of(TimeWindow.ALWAYS);

  /** A stop that is tied to no vehicle. */
  public Stop(
      Amounts demand,
      Amounts pickup,
      StopTimes times,
      List<TimeWindow> windows,
      Set<String> skills,
      double penalty,
      int priority,
      double releaseTime,
      SoftEnd softEnd) {
    this(
        demand,
        pickup,
        times,
        windows,
        skills,
        penalty,
        priority,
        releaseTime,
        softEnd,
        Commitment.NONE,
        null);
  }

  /** A required stop with a demand and no other wish. */
  public static Stop withDemand(long demand) {
    return new Stop(
        Amounts.of(demand),
        Amounts.NONE,
        StopTimes.NONE,
        ANY_TIME,
        Set.of(),
        REQUIRED,
        0,
        0,
        SoftEnd.NONE);
  }

  public boolean required() {
    return penalty == REQUIRED;
  }

  public boolean isAnchor() {
    return anchor != null;
  }
}
