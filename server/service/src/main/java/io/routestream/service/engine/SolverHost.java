package io.routestream.service.engine;

import com.google.protobuf.util.Durations;
import io.routestream.service.request.CheckedRequest;
import io.routestream.solver.Host;
import io.routestream.solver.Limits;
import io.routestream.solver.Settings;
import io.routestream.solver.Solver;
import io.routestream.solver.model.Plan;
import io.routestream.solver.stage.StageName;
import io.routestream.v1.EndReason;
import io.routestream.v1.Improvement;
import io.routestream.v1.Solve;
import io.routestream.v1.Stage;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Hosts the solver for one solve, whose clock starts when this is made. */
final class SolverHost implements Host {
  private final AdmittedSolve admitted;
  private final Executor threads;
  private final Observer observer;
  private final long startedAt;
  private final long renderingNanos;
  private final EndReason ceilingReason;
  private final CoreScheduler.Share share;
  private final Solver solver;
  private volatile @Nullable EndReason stopReason;
  private volatile boolean abandoned;
  private volatile boolean anyRejected;

  SolverHost(
      AdmittedSolve admitted,
      @Nullable Duration longest,
      CoreScheduler cores,
      Executor threads,
      Observer observer) {
    this.admitted = admitted;
    this.threads = threads;
    this.observer = observer;
    Duration used = admitted.setUp().plus(admitted.spent());
    startedAt = System.nanoTime() - used.toNanos();
    renderingNanos = admitted.renderingTime().toNanos();
    Duration beforeDeadline = used.plus(admitted.searchTimeBeforeDeadline());
    Duration ceiling = AdmittedSolve.earliest(longest, beforeDeadline);
    ceilingReason =
        ceiling.equals(longest) ? EndReason.END_REASON_TIME_LIMIT : EndReason.END_REASON_DEADLINE;
    CheckedRequest request = admitted.request();
    Settings settings = request.settings();
    Duration due = AdmittedSolve.earliest(settings.limits().time(), ceiling);
    share = cores.join(settings.threads(), due.minus(used).minusNanos(renderingNanos));
    if (longest != null || admitted.deadline() != null) {
      settings = withCeiling(settings, ceiling);
    }
    solver = new Solver(request.problem(), request.start(), settings, this);
  }

  AdmittedSolve admitted() {
    return admitted;
  }

  /** Solves on the calling thread. */
  EndReason run() {
    try (share) {
      share.awaitTurn();
      return switch (solver.run()) {
        case COMPLETED -> EndReason.END_REASON_COMPLETED;
        case TIME_LIMIT -> EndReason.END_REASON_TIME_LIMIT;
        case ITERATION_LIMIT -> EndReason.END_REASON_ITERATION_LIMIT;
        case STALLED -> EndReason.END_REASON_STALLED;
        case TARGET_COST -> EndReason.END_REASON_TARGET_COST;
        case CEILING -> ceilingReason;
        case STOPPED -> Objects.requireNonNull(stopReason);
      };
    }
  }

  /** The first reason given stands. A cancelled search does not wait for a first plan. */
  synchronized void stop(EndReason reason) {
    if (stopReason == null) {
      stopReason = reason;
    }
    if (reason == EndReason.END_REASON_CANCELLED) {
      abandoned = true;
    }
    share.close();
  }

  Solve.Builder withProgress(Solve.Builder solve) {
    return solve
        .setStage(stage(solver.stage()))
        .setElapsed(elapsed())
        .setIterations(solver.iterations());
  }

  /** The solver's clock runs ahead by the work that comes after it. */
  @Override
  public long elapsedNanos() {
    return System.nanoTime() - startedAt + renderingNanos;
  }

  @Override
  public Executor executor() {
    return threads;
  }

  @Override
  public boolean stopRequested() {
    share.awaitTurn();
    return stopReason != null;
  }

  @Override
  public boolean abandoned() {
    return abandoned;
  }

  @Override
  public void improved(Plan plan, StageName stage, long iterations) {
    Improvement improvement =
        Improvement.newBuilder()
            .setStage(stage(stage))
            .setElapsed(elapsed())
            .setIterations(iterations)
            .setCost(plan.cost())
            .setUnassignedRequiredCount(plan.missing())
            .setUnassignedPriority(plan.score().priority())
            .setRouteCount(plan.score().vehicles())
            .build();
    if (admitted.handle().best() == null) {
      share.foundFirstPlan();
      observer.foundFirstPlan(admitted.setUp().plus(admitted.queued()));
    }
    CheckedRequest request = admitted.request();
    admitted
        .handle()
        .improve(
            new FoundPlan(improvement, () -> request.render(plan), () -> request.summarise(plan)));
  }

  @Override
  public void rejected(String fault, StageName stage) {
    observer.rejectedPlan(admitted.handle().solve(), stage(stage), fault, !anyRejected);
    anyRejected = true;
  }

  private com.google.protobuf.Duration elapsed() {
    return Durations.fromNanos(System.nanoTime() - startedAt);
  }

  private static Settings withCeiling(Settings settings, Duration ceiling) {
    Limits limits = settings.limits();
    return new Settings(
        settings.algorithm(),
        settings.tenureSweep(),
        settings.seed(),
        settings.threads(),
        new Limits(
            limits.time(), limits.iterations(), limits.stall(), limits.targetCost(), ceiling));
  }

  private static Stage stage(@Nullable StageName name) {
    if (name == null) {
      return Stage.STAGE_UNSPECIFIED;
    }
    return switch (name) {
      case CLUSTERING -> Stage.STAGE_CLUSTERING;
      case LIN_KERNIGHAN -> Stage.STAGE_LIN_KERNIGHAN;
      case SAVINGS -> Stage.STAGE_SAVINGS;
      case OSMAN -> Stage.STAGE_OSMAN;
      case INSERTION -> Stage.STAGE_INSERTION;
      case RUIN_RECREATE -> Stage.STAGE_RUIN_RECREATE;
    };
  }
}
