package io.routestream.service.redis;

import io.routestream.service.engine.FoundPlan;
import io.routestream.service.engine.SolveHandle;
import io.routestream.service.engine.SolveSnapshot;
import io.routestream.service.redis.Leases.Receipt;
import io.routestream.service.redis.Leases.RecordLease;
import io.routestream.service.redis.Leases.SaveResult;
import io.routestream.service.redis.Leases.Step;
import io.routestream.v1.EndReason;
import io.routestream.v1.GetSolveResponse;
import io.routestream.v1.Improvement;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** One solve's time on this replica: decides what of it is saved, and when. Not thread-safe. */
final class Checkpointer {
  /** The longest between saves. They renew the lease, and bring back callers' wishes. */
  private static final Duration RENEWAL = Duration.ofMillis(250);

  /** Large plans are spaced so that rendering and storing them takes a small part of a core. */
  private static final Duration PLAN_SPACING_PER_STOP = Duration.ofNanos(20_000);

  private final Leases leases;
  private final RecordLease lease;
  private final SolveHandle handle;
  private final Checkpoint checkpoint;
  private final boolean started;
  private final AtomicBoolean hurried = new AtomicBoolean();
  private @Nullable Improvement savedPlan;
  private int savedRevision;
  private SolveState savedState = SolveState.SOLVE_STATE_UNSPECIFIED;
  private long renewalDueAt = System.nanoTime();
  private long planDueAt = renewalDueAt;

  /** A started solve is handed on when the server shuts down; a streamed one ends with its call. */
  Checkpointer(
      Leases leases,
      RecordLease lease,
      SolveHandle handle,
      Checkpoint checkpoint,
      boolean started) {
    this.leases = leases;
    this.lease = lease;
    this.handle = handle;
    this.checkpoint = checkpoint;
    this.started = started;
    this.savedPlan = checkpoint.best();
  }

  /** What a save did with the lease, and what Redis said to that. */
  record SaveOutcome(Step step, SaveResult result) {
    static final SaveOutcome NOTHING_DUE = new SaveOutcome(Step.HOLD, SaveResult.SAVED);
  }

  /** Has the next save reach Redis, even if there is nothing new to write. Any thread may call. */
  void hurry() {
    hurried.set(true);
  }

  /** Saves what is due. A change of state, a revision and its first plan always are. */
  SaveOutcome save() {
    SolveSnapshot current = handle.snapshot();
    SaveOutcome outcome = save(current);
    if (outcome.result() != SaveResult.BEHIND) {
      return outcome;
    }
    leases.advance(lease, current);
    hurry();
    return save(current);
  }

  private SaveOutcome save(SolveSnapshot current) {
    FoundPlan best = current.best();
    Solve solve = checkpoint.continued(current.solve());
    Step step = stepFor(solve);
    long now = System.nanoTime();
    boolean urgent = hurried.getAndSet(false) || solve.getRevision() != savedRevision;
    List<Object> fields = new ArrayList<>();
    if (best != null && isDue(best.improvement(), step, now)) {
      addPlan(best, current.history(), fields);
      planDueAt = now + PLAN_SPACING_PER_STOP.multipliedBy(solve.getStopCount()).toNanos();
    } else if (!urgent && solve.getState() == savedState && now - renewalDueAt < 0) {
      return SaveOutcome.NOTHING_DUE;
    }
    Collections.addAll(
        fields, "solve", (step == Step.RELEASE ? unended(solve) : solve).toByteArray());
    Receipt receipt = leases.saveOf(solve.getRevision(), lease, step, fields);
    savedRevision = solve.getRevision();
    savedPlan = receipt.saved();
    savedState =
        receipt.result() == SaveResult.MISSING
            ? SolveState.SOLVE_STATE_UNSPECIFIED
            : solve.getState();
    renewalDueAt = now + RENEWAL.toNanos();
    return new SaveOutcome(step, receipt.result());
  }

  private Step stepFor(Solve solve) {
    if (!solve.hasEndTime()) {
      return Step.HOLD;
    }
    return started && solve.getEndReason() == EndReason.END_REASON_SHUTDOWN
        ? Step.RELEASE
        : Step.FINISH;
  }

  /** The last plan is sent in any case, since Redis may have gone back to a snapshot. */
  private boolean isDue(Improvement plan, Step step, long now) {
    if (!checkpoint.beatenBy(plan)) {
      return false;
    }
    return step != Step.HOLD
        || savedPlan == null
        || savedPlan.getRevision() < plan.getRevision()
        || (FoundPlan.better(plan, savedPlan) && now - planDueAt >= 0);
  }

  private void addPlan(FoundPlan plan, List<Improvement> found, List<Object> fields) {
    List<Improvement> history = checkpoint.continued(found, plan.improvement());
    fields.addAll(
        List.of(
            "plan", plan.whole().toByteArray(),
            "summary", plan.summary().toByteArray(),
            "improvement", checkpoint.continued(plan.improvement()).toByteArray(),
            "history", GetSolveResponse.newBuilder().addAllHistory(history).build().toByteArray()));
  }

  /** The solve as it was before its end, which may be stored only together with the final plan. */
  static Solve unended(Solve solve) {
    if (!solve.hasEndTime()) {
      return solve;
    }
    return solve.toBuilder()
        .setState(SolveState.SOLVE_STATE_RUNNING)
        .clearEndTime()
        .clearEndReason()
        .clearFailure()
        .clearFailureCode()
        .clearFaults()
        .build();
  }
}
