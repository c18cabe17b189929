package io.routestream.service.engine;

import io.grpc.Deadline;
import io.routestream.service.request.CheckedRequest;
import io.routestream.solver.Limits;
import io.routestream.v1.SolveOptions;
import java.time.Duration;
import java.util.Comparator;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The checked request of one revision, with the memory to solve it.
 *
 * @param revisionWait how long the solve outlasts its search
 * @param deadline of the call that waits for the result
 * @param memory which all revisions of the solve hold in turn
 * @param setUp how long parsing and checking took, which counts as solving
 * @param acceptedAt by {@link System#nanoTime()}
 * @param roads for a problem on roads
 */
record AdmittedSolve(
    SolveHandle handle,
    int revision,
    CheckedRequest request,
    Duration revisionWait,
    @Nullable Deadline deadline,
    MemoryBudget.Lease memory,
    Duration setUp,
    EarlierWork earlier,
    long acceptedAt,
    @Nullable SolveRoads roads) {

  /** A solve that is sure to end within this time does not wait behind longer ones. */
  static final Duration SHORT = Duration.ofSeconds(5);

  /** With no stop rule, a solve of at most this many stops is short. */
  private static final int FEW_STOPS = 150;

  /** Time kept back before a deadline, for a pause of the JVM and the way to the caller. */
  private static final Duration MARGIN = Duration.ofMillis(300);

  /** And for rendering, sending and parsing the plan. */
  private static final Duration MARGIN_PER_STOP = Duration.ofNanos(15_000);

  /** Rendering the final plan is part of the work that a time limit counts. */
  private static final Duration RENDERING_PER_STOP = Duration.ofNanos(1_500);

  /** Rendering this many stops is too quick to allow for. */
  private static final int QUICKLY_RENDERED_STOPS = 2000;

  /** Stands for no limit, and is still safe to add to a clock's nanoseconds. */
  private static final Duration FOR_EVER = Duration.ofDays(36_500);

  AdmittedSolve revised(int number, CheckedSolve checked, EarlierWork done, long since) {
    return new AdmittedSolve(
        handle,
        number,
        checked.request(),
        revisionWait,
        deadline,
        memory,
        Duration.ZERO,
        done,
        since,
        checked.roads());
  }

  String caller() {
    return handle.owner();
  }

  boolean isShort() {
    return isShort(request, revisionWait) || untilDeadline().compareTo(SHORT) <= 0;
  }

  static boolean isShort(CheckedRequest request, Duration revisionWait) {
    Limits limits = request.settings().limits();
    return (limits.equals(Limits.NONE)
            && request.problem().stopCount() <= FEW_STOPS
            && revisionWait.isZero())
        || earliest(limits.time()).plus(revisionWait).compareTo(SHORT) <= 0;
  }

  static Duration revisionWait(SolveOptions options) {
    com.google.protobuf.Duration wait = options.getRevisionWait();
    return earliest(Duration.ofSeconds(wait.getSeconds(), wait.getNanos()));
  }

  /** By how much the search has to end early, so that its result is ready in time. */
  Duration renderingTime() {
    int stops = request.problem().stopCount();
    return RENDERING_PER_STOP.multipliedBy(Math.max(0, stops - QUICKLY_RENDERED_STOPS));
  }

  Duration queued() {
    return Duration.ofNanos(System.nanoTime() - acceptedAt);
  }

  /** How long the search may go on from now, if its plan is to arrive before the deadline. */
  Duration searchTimeBeforeDeadline() {
    Duration left = untilDeadline();
    Duration margin =
        earliest(MARGIN, left.dividedBy(3))
            .plus(MARGIN_PER_STOP.multipliedBy(request.problem().stopCount()));
    return left.minus(earliest(margin, left.multipliedBy(3).dividedBy(4)));
  }

  Duration untilDeadline() {
    return until(deadline);
  }

  static Duration until(@Nullable Deadline deadline) {
    return deadline == null
        ? FOR_EVER
        : earliest(Duration.ofNanos(Math.max(0, deadline.timeRemaining(TimeUnit.NANOSECONDS))));
  }

  static Duration earliest(@Nullable Duration... limits) {
    return Stream.concat(Stream.of(FOR_EVER), Stream.of(limits).filter(Objects::nonNull))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }
}
