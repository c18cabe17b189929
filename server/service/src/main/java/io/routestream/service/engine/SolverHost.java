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
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Hosts the search of one revision of a solve. Its time begins to count when this is made. */
final class SolverHost implements Host {
  private final AdmittedSolve admitted;
  private final @Nullable Duration longest;
  private final CoreScheduler cores;
  private final Executor threads;
  private final Observer observer;
  private final long startedAt;
  private volatile @Nullable RunningSearch search;
  private volatile @Nullable Plan lastFound;
  private volatile @Nullable EndReason stopReason;
  private volatile boolean abandoned;
  private volatile boolean waiting;
  private volatile boolean anyRejected;

  /**
   * The solver at work.
   *
   * @param clockShift how far the solver's clock is ahead of the solve's, in nanoseconds
   */
  private record RunningSearch(
      CheckedRequest request,
      Solver solver,
      CoreScheduler.Share share,
      long clockShift,
      EndReason ceilingReason) {}

  SolverHost(
      AdmittedSolve admitted,
      @Nullable Duration longest,
      CoreScheduler cores,
      Executor threads,
      Observer observer) {
    this.admitted = admitted;
    this.longest = longest;
    this.cores = cores;
    this.threads = threads;
    this.observer = observer;
    startedAt = System.nanoTime() - admitted.setUp().plus(admitted.earlier().time()).toNanos();
    if (admitted.roads() == null) {
      prepare(admitted.request(), Duration.ZERO, Duration.ZERO);
    }
  }

  AdmittedSolve admitted() {
    return admitted;
  }

  /** Solves on the calling thread. */
  EndReason run() {
    SolveRoads roads = admitted.roads();
    try {
      return awaitRevision(roads == null ? runSearch() : roads.solve(this));
    } catch (CancellationException stopped) {
      return Objects.requireNonNull(stopReason);
    }
  }

  /**
   * The first reason given stands. A search that is cancelled does not wait for a first plan, and
   * nor does a solve that is still measuring its roads.
   */
  synchronized void stop(EndReason reason) {
    if (stopReason == null) {
      stopReason = reason;
    }
    if (reason == EndReason.END_REASON_CANCELLED) {
      abandoned = true;
    }
    RunningSearch running = search;
    if (running != null) {
      running.share().close();
    }
    notifyAll();
  }

  boolean isStopped() {
    return stopReason != null;
  }

  /** Whether nobody would wait for work on the last plan. */
  boolean isInHaste() {
    return abandoned || stopReason == EndReason.END_REASON_SHUTDOWN;
  }

  @Nullable Plan lastFound() {
    return lastFound;
  }

  /** What the server's limit and the call's deadline leave. */
  Duration timeLeft() {
    return AdmittedSolve.earliest(
        longest == null ? null : longest.minus(used()), admitted.searchTimeBeforeDeadline());
  }

  Solve.Builder withProgress(Solve.Builder solve) {
    RunningSearch running = search;
    solve.setElapsed(elapsed());
    if (running == null) {
      return solve.setStage(Stage.STAGE_ROADS);
    }
    Solver solver = running.solver();
    solver.expectedGain().ifPresent(solve::setExpectedGain);
    return solve
        .setStage(waiting ? Stage.STAGE_WAITING : stage(solver.stage()))
        .setIterations(admitted.earlier().iterations() + solver.iterations());
  }

  /**
   * Joins the cores and makes the solver.
   *
   * @param measuring time spent on roads that the stop rules leave out
   * @param drawing time to keep back before the deadline
   */
  synchronized void prepare(CheckedRequest request, Duration measuring, Duration drawing) {
    Duration uncounted = measuring.plus(admitted.earlier().timeBeforeRevision());
    Duration used = used();
    Duration rendering = admitted.renderingTime();
    Duration beforeDeadline = used.plus(admitted.searchTimeBeforeDeadline()).minus(drawing);
    Duration ceiling = AdmittedSolve.earliest(longest, beforeDeadline);
    Settings settings = request.settings();
    Duration due =
        AdmittedSolve.earliest(
            AdmittedSolve.earliest(settings.limits().time()).plus(uncounted), ceiling);
    CoreScheduler.Share share =
        cores.join(admitted.caller(), settings.threads(), due.minus(used).minus(rendering));
    if (stopReason != null) {
      share.close();
    }
    if (longest != null || admitted.deadline() != null) {
      settings = withCeiling(settings, ceiling.minus(uncounted));
    }
    search =
        new RunningSearch(
            request,
            new Solver(request.problem(), request.start(), settings, this),
            share,
            rendering.minus(uncounted).toNanos(),
            ceiling.equals(longest)
                ? EndReason.END_REASON_TIME_LIMIT
                : EndReason.END_REASON_DEADLINE);
  }

  EndReason runSearch() {
    RunningSearch running = running();
    try (CoreScheduler.Share share = running.share()) {
      share.awaitTurn();
      return switch (running.solver().run()) {
        case COMPLETED -> EndReason.END_REASON_COMPLETED;
        case TIME_LIMIT -> EndReason.END_REASON_TIME_LIMIT;
        case ITERATION_LIMIT -> EndReason.END_REASON_ITERATION_LIMIT;
        case STALLED -> EndReason.END_REASON_STALLED;
        case TARGET_COST -> EndReason.END_REASON_TARGET_COST;
        case MIN_GAIN -> EndReason.END_REASON_MIN_GAIN;
        case CEILING -> running.ceilingReason();
        case STOPPED -> Objects.requireNonNull(stopReason);
      };
    }
  }

  /** A revision stops this host. Gives the solve's end reason, which a stop in the wait decides. */
  private synchronized EndReason awaitRevision(EndReason searchEnded) {
    if (admitted.revisionWait().isZero() || searchEnded == EndReason.END_REASON_DEADLINE) {
      return searchEnded;
    }
    long dueAt =
        System.nanoTime() + AdmittedSolve.earliest(admitted.revisionWait(), timeLeft()).toNanos();
    waiting = true;
    try {
      while (stopReason == null && dueAt - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, dueAt - System.nanoTime());
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    waiting = false;
    return Objects.requireNonNullElse(stopReason, searchEnded);
  }

  private RunningSearch running() {
    return Objects.requireNonNull(search);
  }

  Duration used() {
    return Duration.ofNanos(System.nanoTime() - startedAt);
  }

  @Override
  public long elapsedNanos() {
    return System.nanoTime() - startedAt + running().clockShift();
  }

  @Override
  public Executor executor() {
    return threads;
  }

  @Override
  public boolean stopRequested() {
    running().share().awaitTurn();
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
            .setRevision(admitted.revision())
            .setIterations(admitted.earlier().iterations() + iterations)
            .setCost(plan.cost())
            .setUnassignedRequiredCount(plan.missing())
            .setUnassignedPriority(plan.score().priority())
            .setRouteCount(plan.score().vehicles())
            .build();
    if (lastFound == null) {
      running().share().giveUpPrecedence();
      observer.foundFirstPlan(admitted.revision(), admitted.setUp().plus(admitted.queued()));
    }
    lastFound = plan;
    CheckedRequest request = running().request();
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
            limits.time(),
            limits.iterations(),
            limits.stall(),
            limits.targetCost(),
            limits.minGain(),
            ceiling));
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
