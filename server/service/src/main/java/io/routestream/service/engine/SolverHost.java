package io.routestream.service.engine;

import com.google.protobuf.util.Durations;
import io.routestream.service.request.CheckedRequest;
import io.routestream.service.request.RoadNeeds;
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
import org.jspecify.annotations.Nullable;

/**
 * Hosts one solve, whose clock starts when this is made: its roads if it needs any, the solver, and
 * then the geometry of its last plan.
 */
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
    startedAt = System.nanoTime() - admitted.setUp().plus(admitted.spent()).toNanos();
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
    if (roads == null) {
      return runSearch();
    }
    try {
      measure(roads);
      EndReason reason = runSearch();
      drawLastPlan(roads);
      return reason;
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
  }

  Solve.Builder withProgress(Solve.Builder solve) {
    RunningSearch running = search;
    solve.setElapsed(elapsed());
    if (running == null) {
      return solve.setStage(Stage.STAGE_ROADS);
    }
    Solver solver = running.solver();
    solver.expectedGain().ifPresent(solve::setExpectedGain);
    return solve.setStage(stage(solver.stage())).setIterations(solver.iterations());
  }

  private void measure(SolveRoads roads) {
    Duration before = used();
    Duration timeLeft =
        AdmittedSolve.earliest(
            longest == null ? null : longest.minus(before), admitted.searchTimeBeforeDeadline());
    CheckedRequest measured = roads.measure(admitted.request(), timeLeft, () -> stopReason != null);
    // A solve that has no time limit of its own must not lose its search to a slow router.
    boolean counted = measured.settings().limits().time() != null;
    prepare(
        measured,
        counted ? Duration.ZERO : used().minus(before),
        wantsGeometry()
            ? roads.drawingTime(measured.problem().stopCount(), admitted.untilDeadline())
            : Duration.ZERO);
  }

  /**
   * Joins the cores and makes the solver.
   *
   * @param uncounted time gone by that the solver's clock leaves out
   * @param drawing time to keep back before the deadline
   */
  private synchronized void prepare(CheckedRequest request, Duration uncounted, Duration drawing) {
    Duration used = used();
    Duration rendering = admitted.renderingTime();
    Duration beforeDeadline = used.plus(admitted.searchTimeBeforeDeadline()).minus(drawing);
    Duration ceiling = AdmittedSolve.earliest(longest, beforeDeadline);
    Settings settings = request.settings();
    Duration due = AdmittedSolve.earliest(settings.limits().time(), ceiling);
    CoreScheduler.Share share = cores.join(settings.threads(), due.minus(used).minus(rendering));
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

  private EndReason runSearch() {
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

  private void drawLastPlan(SolveRoads roads) {
    Plan plan = lastFound;
    FoundPlan best = admitted.handle().best();
    if (plan != null && best != null && wantsGeometry()) {
      io.routestream.v1.Plan drawn =
          roads.draw(
              running().request(),
              plan,
              admitted.searchTimeBeforeDeadline(),
              () -> abandoned || stopReason == EndReason.END_REASON_SHUTDOWN);
      admitted.handle().replaceBest(new FoundPlan(best.improvement(), () -> drawn, best::summary));
    }
  }

  private boolean wantsGeometry() {
    RoadNeeds needs = admitted.request().roadNeeds();
    return needs != null && needs.hasGeometry();
  }

  private RunningSearch running() {
    return Objects.requireNonNull(search);
  }

  private Duration used() {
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
            .setIterations(iterations)
            .setCost(plan.cost())
            .setUnassignedRequiredCount(plan.missing())
            .setUnassignedPriority(plan.score().priority())
            .setRouteCount(plan.score().vehicles())
            .build();
    if (admitted.handle().best() == null) {
      running().share().giveUpPrecedence();
      observer.foundFirstPlan(admitted.setUp().plus(admitted.queued()));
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
