package io.routestream.service.engine;

import com.google.protobuf.ByteString;
import io.routestream.v1.Improvement;
import io.routestream.v1.Plan;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A plan that a solve found. It is rendered and serialised at most once, by the first thread that
 * needs it, and most never are.
 */
public final class FoundPlan {
  private static final Comparator<Improvement> BEFORE_COST =
      Comparator.comparingInt(Improvement::getRevision)
          .reversed()
          .thenComparingLong(Improvement::getUnassignedPriority)
          .thenComparingInt(Improvement::getUnassignedRequiredCount)
          .thenComparingInt(Improvement::getRouteCount);

  private final Improvement improvement;

  /** Dropped once used, because they keep the whole problem alive. */
  private @Nullable Supplier<Plan> render;

  private @Nullable Supplier<Plan> summarise;
  private @Nullable ByteString whole;
  private @Nullable Plan summary;

  public FoundPlan(Improvement improvement, Supplier<Plan> render, Supplier<Plan> summarise) {
    this.improvement = improvement;
    this.render = render;
    this.summarise = summarise;
  }

  /** A plan that has been rendered elsewhere. */
  public FoundPlan(Improvement improvement, ByteString whole, Plan summary) {
    this.improvement = improvement;
    this.whole = whole;
    this.summary = summary;
  }

  /** When and how it was found, and what it is worth. */
  public Improvement improvement() {
    return improvement;
  }

  /** The number of the revision that it is for. */
  public int revision() {
    return improvement.getRevision();
  }

  /**
   * A later revision, then less priority unassigned, then fewer required stops unassigned, then
   * fewer routes where that is the objective, then lower cost.
   */
  public boolean betterThan(FoundPlan other) {
    return better(improvement, other.improvement);
  }

  /** The same order, for the points of a history. */
  public static boolean better(Improvement one, Improvement other) {
    int order = BEFORE_COST.compare(one, other);
    return order != 0 ? order < 0 : one.getCost() < other.getCost();
  }

  /** Whether nothing but their costs tells two plans apart. */
  public static boolean costDecides(Improvement one, Improvement other) {
    return BEFORE_COST.compare(one, other) == 0;
  }

  /** The whole {@link Plan}, serialised. */
  public synchronized ByteString whole() {
    if (whole == null) {
      Plan plan = Objects.requireNonNull(render).get();
      whole = plan.toByteString();
      summary = plan.toBuilder().clearRoutes().clearUnassigned().build();
      render = null;
      summarise = null;
    }
    return whole;
  }

  /** The plan without its routes and unassigned stops. */
  public synchronized Plan summary() {
    if (summary == null) {
      summary = Objects.requireNonNull(summarise).get();
    }
    return summary;
  }
}
