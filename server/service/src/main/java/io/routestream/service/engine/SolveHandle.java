package io.routestream.service.engine;

import com.google.protobuf.util.Timestamps;
import io.routestream.v1.EndReason;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveState;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A solve that an {@link Engine} has accepted, as others see it. Once it has ended, it holds only
 * its result. Safe for all threads.
 */
public final class SolveHandle {
  private final List<SolveListener> listeners = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Solve> ended = new CompletableFuture<>();
  private final String owner;
  private Solve solve;
  private Revision revision;
  private ProblemOutline outline;
  private History history = new History();

  /** Set once no revision can keep the solve from ending. */
  private boolean ending;

  private @Nullable SolverHost host;
  private volatile @Nullable FoundPlan best;
  private @Nullable FoundPlan handedOut;
  private long handedOutAt;

  SolveHandle(Solve heading, Revision revision, ProblemOutline outline) {
    this.owner = heading.getOwner();
    this.solve =
        heading.toBuilder()
            .setState(SolveState.SOLVE_STATE_QUEUED)
            .setRevision(revision.number())
            .build();
    this.revision = revision;
    this.outline = outline;
  }

  /** Where the solve stands, without its plan. */
  public synchronized Solve solve() {
    return host == null ? solve : host.withProgress(solve.toBuilder()).build();
  }

  public synchronized SolveSnapshot snapshot() {
    return new SolveSnapshot(solve(), revision, outline, best, history.points());
  }

  String owner() {
    return owner;
  }

  /** Null until the latest revision has a plan. */
  @Nullable FoundPlan best() {
    return best;
  }

  /**
   * A plan better than {@code known}, or null if there is none. It is the best, or else was handed
   * out as the best within the tolerance: streams that are out of step then share one rendering.
   */
  public synchronized @Nullable FoundPlan planAfter(@Nullable FoundPlan known, Duration tolerance) {
    long now = System.nanoTime();
    if (known != null
        && handedOut != null
        && handedOut.betterThan(known)
        && now - handedOutAt < tolerance.toNanos()) {
      return handedOut;
    }
    FoundPlan newest = best;
    if (newest == null || (known != null && !newest.betterThan(known))) {
      return null;
    }
    handedOut = newest;
    handedOutAt = now;
    return newest;
  }

  /** Completes, never exceptionally, with the final {@link #solve()}. */
  public CompletionStage<Solve> ended() {
    return ended.minimalCompletionStage();
  }

  public void addListener(SolveListener listener) {
    listeners.add(listener);
  }

  public void removeListener(SolveListener listener) {
    listeners.remove(listener);
  }

  void queueAt(int position) {
    synchronized (this) {
      if (solve.getQueuePosition() == position) {
        return;
      }
      solve = solve.toBuilder().setQueuePosition(position).build();
    }
    listeners.forEach(SolveListener::changed);
  }

  void start(SolverHost started) {
    synchronized (this) {
      host = started;
      solve =
          solve.toBuilder().setState(SolveState.SOLVE_STATE_RUNNING).clearQueuePosition().build();
    }
    listeners.forEach(SolveListener::changed);
  }

  /**
   * Drops the host and all that it has found, and gives the solve as that host left it. Gives null
   * and does nothing if the solve is ending.
   */
  @Nullable Solve revise(Revision next, SolveEstimate estimate) {
    Solve revised;
    synchronized (this) {
      if (ending) {
        return null;
      }
      revised =
          solve().toBuilder()
              .setRevision(next.number())
              .setStopCount(estimate.solve().getStopCount())
              .clearExpectedGain()
              .build();
      solve = revised;
      revision = next;
      outline = estimate.outline();
      history = new History();
      host = null;
      best = null;
      handedOut = null;
    }
    listeners.forEach(SolveListener::changed);
    return revised;
  }

  /** Gives false if the revision is not the latest, whose end alone is the solve's. */
  synchronized boolean beginToEnd(int endedRevision) {
    if (endedRevision != revision.number()) {
      return false;
    }
    ending = true;
    return true;
  }

  /** Ignores a plan of an earlier revision, whose search takes a moment to stop. */
  void improve(FoundPlan plan) {
    synchronized (this) {
      if (plan.revision() != revision.number()) {
        return;
      }
      history.add(plan.improvement());
      best = plan;
    }
    listeners.forEach(SolveListener::improved);
  }

  /** Puts a fuller rendering of the best plan in its place. No listener is told. */
  synchronized void replaceBest(FoundPlan plan) {
    if (plan.revision() == revision.number()) {
      best = plan;
    }
  }

  /** The solve as it would be if it ended now, for a reason or through a failure. */
  Solve outcome(EndReason reason, @Nullable Throwable failure) {
    Solve.Builder outcome = solve().toBuilder().clearQueuePosition().setEndTime(Timestamps.now());
    if (failure == null) {
      return outcome.setState(SolveState.SOLVE_STATE_FINISHED).setEndReason(reason).build();
    }
    return SolveFailures.failed(outcome, failure);
  }

  /**
   * Renders the best plan, which lets go of the problem. One that cannot be rendered is dropped.
   */
  void settle() {
    FoundPlan plan = best;
    try {
      if (plan != null) {
        plan.whole();
      }
    } catch (RuntimeException | Error failure) {
      best = null;
      throw failure;
    }
  }

  void end(Solve outcome) {
    synchronized (this) {
      solve = outcome;
      host = null;
      handedOut = null;
    }
    ended.complete(outcome);
    listeners.forEach(SolveListener::changed);
  }
}
