package io.routestream.service.telemetry;

import com.google.protobuf.util.Durations;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.routestream.service.engine.FoundPlan;
import io.routestream.service.engine.Observer;
import io.routestream.service.engine.SolveFailures;
import io.routestream.v1.EndReason;
import io.routestream.v1.Improvement;
import io.routestream.v1.Solve;
import io.routestream.v1.Stage;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.LoggingEventBuilder;

/**
 * Logs and measures each solve. Every series exists from the start, so that rates see the first.
 */
final class SolveReports implements Observer {
  private static final Logger LOG = LoggerFactory.getLogger(SolveReports.class);

  /** The end of a solve whose request the roads showed to be at fault. */
  private static final String REFUSED = "refused";

  private final MeterRegistry registry;
  private final Timer queueWait;
  private final Timer firstPlan;
  private final Timer revisedPlan;
  private final Timer duration;
  private final Counter revisions;
  private final Counter rejectedPlans;

  SolveReports(MeterRegistry registry) {
    this.registry = registry;
    queueWait = timer("queue.wait", "Time from accepting a solve to starting it");
    firstPlan = timer("first.plan", "Time from a solve's request to its first plan");
    revisedPlan = timer("revision.first.plan", "Time from a revision's request to its first plan");
    revisions =
        Counter.builder("routestream.revisions")
            .description("Revisions that this server has accepted, repeats aside")
            .register(registry);
    duration = timer("duration", "Time spent solving");
    rejectedPlans =
        Counter.builder("routestream.plans.rejected")
            .description("Plans from the search that failed the audit, and were never sent")
            .register(registry);
    for (EndReason reason : EndReason.values()) {
      if (reason != EndReason.UNRECOGNIZED) {
        ends(label(reason));
      }
    }
    ends(REFUSED);
    for (Stage stage : Stage.values()) {
      if (stage != Stage.UNRECOGNIZED
          && stage != Stage.STAGE_UNSPECIFIED
          && stage != Stage.STAGE_WAITING) {
        gains(stage);
      }
    }
  }

  @Override
  public void started(Solve solve, Duration queued) {
    queueWait.record(queued);
    about(solve, LOG.atInfo())
        .addKeyValue("stops", solve.getStopCount())
        .addKeyValue("queued_ms", queued.toMillis())
        .log("solve started");
  }

  @Override
  public void revised(Solve solve) {
    revisions.increment();
    about(solve, LOG.atInfo())
        .addKeyValue("revision", solve.getRevision())
        .addKeyValue("stops", solve.getStopCount())
        .log("solve revised");
  }

  @Override
  public void foundFirstPlan(int revision, Duration after) {
    (revision == 0 ? firstPlan : revisedPlan).record(after);
  }

  @Override
  public void rejectedPlan(Solve solve, Stage stage, String fault, boolean first) {
    rejectedPlans.increment();
    about(solve, first ? LOG.atError() : LOG.atDebug())
        .addKeyValue("stage", label(stage))
        .addKeyValue("fault", fault)
        .log("plan rejected");
  }

  @Override
  public void ended(Solve solve, List<Improvement> history, @Nullable Throwable failure) {
    String reason = SolveFailures.isRefusal(solve) ? REFUSED : label(solve.getEndReason());
    ends(reason).increment();
    if (solve.hasElapsed()) {
      duration.record(Duration.ofNanos(Durations.toNanos(solve.getElapsed())));
    }
    recordGains(history);
    about(solve, ending(solve, failure))
        .addKeyValue("reason", reason)
        .addKeyValue("elapsed_ms", Durations.toMillis(solve.getElapsed()))
        .addKeyValue("iterations", solve.getIterations())
        .log("solve ended");
  }

  private static LoggingEventBuilder ending(Solve solve, @Nullable Throwable failure) {
    if (failure == null || SolveFailures.isRefusal(solve)) {
      return LOG.atInfo();
    }
    return solve.getFailureCode() == 0
        ? LOG.atError().setCause(failure)
        : LOG.atWarn().addKeyValue("failure", solve.getFailure());
  }

  private void recordGains(List<Improvement> history) {
    Map<Stage, Double> costLeft = new EnumMap<>(Stage.class);
    for (int i = 1; i < history.size(); i++) {
      Improvement before = history.get(i - 1);
      Improvement after = history.get(i);
      if (FoundPlan.costDecides(before, after)) {
        costLeft.merge(after.getStage(), after.getCost() / before.getCost(), (a, b) -> a * b);
      }
    }
    costLeft.forEach((stage, left) -> gains(stage).record(1 - left));
  }

  private static LoggingEventBuilder about(Solve solve, LoggingEventBuilder event) {
    LoggingEventBuilder about = event.addKeyValue("solve_id", solve.getId());
    return solve.getOwner().isEmpty() ? about : about.addKeyValue("caller", solve.getOwner());
  }

  private Timer timer(String name, String description) {
    return Timer.builder("routestream.solve." + name)
        .description(description)
        .serviceLevelObjectives(
            LongStream.of(5, 25, 100, 250, 1000, 2500, 10_000, 30_000, 60_000, 300_000, 3_600_000)
                .mapToObj(Duration::ofMillis)
                .toArray(Duration[]::new))
        .register(registry);
  }

  private Counter ends(String reason) {
    return Counter.builder("routestream.solves.ended")
        .description("Solves that have ended, by reason")
        .tag("reason", reason)
        .register(registry);
  }

  private DistributionSummary gains(Stage stage) {
    return DistributionSummary.builder("routestream.stage.improvement")
        .description("The share of the cost that a stage took off the plan it began with")
        .baseUnit("ratio")
        .tag("stage", label(stage))
        .register(registry);
  }

  private static String label(Stage stage) {
    return stage.name().substring("STAGE_".length()).toLowerCase(Locale.ROOT);
  }

  private static String label(EndReason reason) {
    return reason == EndReason.END_REASON_UNSPECIFIED
        ? "failed"
        : reason.name().substring("END_REASON_".length()).toLowerCase(Locale.ROOT);
  }
}
