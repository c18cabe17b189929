package io.routestream.bench.harness;

import com.google.protobuf.util.Durations;
import io.routestream.v1.EndReason;
import io.routestream.v1.Objective;
import io.routestream.v1.Plan;
import io.routestream.v1.Update;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What one stream brought, timed by the client's clock from the start of the call. It checks that
 * each plan is better than the one before in its revision, and keeps only those that will be asked
 * for.
 */
public final class Trace {
  private final List<Double> moments;
  private final Objective objective;
  private final List<PlanArrival> arrivals = new ArrayList<>();
  private final Map<Double, Plan> standing = new HashMap<>();
  private Update latestPlan = Update.getDefaultInstance();
  private Update last = Update.getDefaultInstance();
  private double firstPlanSeconds = Double.NaN;
  private double firstPlanServerSeconds = Double.NaN;
  private double seconds;

  /** A trace that can tell how the solve stood at these moments, in seconds. */
  public Trace(List<Double> moments, Objective objective) {
    this.objective = objective;
    this.moments = List.copyOf(moments);
  }

  public Trace() {
    this(List.of(), Objective.getDefaultInstance());
  }

  /** Takes the stream's next message. */
  public void add(double arrivalSeconds, Update update) {
    if (update.getRevision() < last.getRevision()) {
      throw new BenchFailure(
          "revision " + update.getRevision() + " followed " + last.getRevision());
    }
    last = update;
    seconds = arrivalSeconds;
    if (!update.hasPlan()) {
      return;
    }
    Merit merit = Merit.of(update.getPlan(), objective);
    if (hasPlan()) {
      requireProgress(merit);
    } else {
      firstPlanSeconds = arrivalSeconds;
      firstPlanServerSeconds = serverSeconds();
    }
    latestPlan = update;
    arrivals.add(new PlanArrival(arrivalSeconds, merit));
    moments.stream()
        .filter(moment -> arrivalSeconds <= moment)
        .forEach(moment -> standing.put(moment, update.getPlan()));
  }

  private void requireProgress(Merit merit) {
    if (last.getRevision() > latestPlan.getRevision()) {
      return;
    }
    Merit before = Merit.of(latestPlan.getPlan(), objective);
    int order = merit.compareTo(before);
    if (order > 0 || (order == 0 && !ended())) {
      throw new BenchFailure("a plan of " + merit + " followed one of " + before);
    }
  }

  public boolean hasPlan() {
    return latestPlan.hasPlan();
  }

  public boolean ended() {
    return last.getEndReason() != EndReason.END_REASON_UNSPECIFIED;
  }

  /** The newest plan. */
  public Plan plan() {
    if (!hasPlan()) {
      throw new BenchFailure("the stream brought no plan");
    }
    return latestPlan.getPlan();
  }

  /** The plan that a caller who hung up at this moment would have had, if any. */
  public Optional<Plan> standingAt(double moment) {
    return Optional.ofNullable(standing.get(moment));
  }

  /** Every plan so far, oldest first. */
  public List<PlanArrival> arrivals() {
    return List.copyOf(arrivals);
  }

  public Update last() {
    return last;
  }

  public double firstPlanSeconds() {
    return firstPlanSeconds;
  }

  /** When the first plan was found, on the server's clock. */
  public double firstPlanServerSeconds() {
    return firstPlanServerSeconds;
  }

  /** When the last message arrived. */
  public double seconds() {
    return seconds;
  }

  /** How long after the limit, or after the first plan if that was later, the last message came. */
  public double overrun(double limit) {
    return Math.max(0, seconds - Math.max(limit, firstPlanSeconds));
  }

  /** The same on the server's clock, which leaves out sending the problem and the plan. */
  public double serverOverrun(double limit) {
    return Math.max(0, serverSeconds() - Math.max(limit, firstPlanServerSeconds));
  }

  /** The time spent solving by the last message, on the server's clock. */
  public double serverSeconds() {
    return Durations.toSecondsAsDouble(last.getElapsed());
  }
}
