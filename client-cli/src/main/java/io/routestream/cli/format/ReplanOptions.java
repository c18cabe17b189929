package io.routestream.cli.format;

import io.routestream.formats.EarlierPlan;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.ReplanSettings;
import io.routestream.formats.input.BadInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what is settled, and how the day stands: a picocli mixin. */
public final class ReplanOptions {
  @Option(
      names = "--lock",
      paramLabel = "PLAN",
      description =
          "Keep this plan's routes as the beginnings of the new ones. With --lock-until: the plan"
              + " that is being driven.")
  private @Nullable Path lock;

  @Option(
      names = "--lock-until",
      paramLabel = "TIME",
      description = "The time now. What has begun by then is kept, and the rest is planned anew.")
  private @Nullable String now;

  @Option(
      names = "--delayed",
      paramLabel = "VEHICLE=TIME",
      description = "A vehicle cannot go on before this time, as in 2=10:15.")
  private List<String> delayed = new ArrayList<>();

  @Option(
      names = "--position",
      paramLabel = "VEHICLE=LAT,LNG",
      description = "A vehicle goes on from this place.")
  private List<String> positions = new ArrayList<>();

  @Option(
      names = "--out-of-service",
      paramLabel = "VEHICLE",
      description = "A vehicle serves nothing more.")
  private List<String> outOfService = new ArrayList<>();

  @Option(
      names = "--unloaded",
      paramLabel = "VEHICLE",
      description = "Other vehicles may load the goods that this one had.")
  private List<String> unloaded = new ArrayList<>();

  @Option(
      names = "--interchangeable-goods",
      description = "Any vehicle's goods can meet any stop's demand.")
  private boolean interchangeableGoods;

  @Option(
      names = "--reassignment-cost",
      paramLabel = "X",
      description = "The cost of each stop that moves to another vehicle. Default: 0.")
  private @Nullable Double reassignmentCost;

  /** No flags: nothing is settled. */
  public ReplanOptions() {}

  /** Whether a plan to lock is given. */
  public boolean hasPlan() {
    return lock != null;
  }

  /** Whether the time now is given. */
  public boolean hasTime() {
    return now != null;
  }

  /**
   * The problem with the start that the flags ask for.
   *
   * @throws BadInput if a flag or its plan is broken
   */
  public ProblemFile applyTo(ProblemFile problem) {
    return applyTo(problem, null);
  }

  /**
   * The same, where a plan counts as the one that is being driven unless the flags name another.
   */
  public ProblemFile applyTo(ProblemFile problem, @Nullable EarlierPlan driven) {
    ReplanSettings settings =
        new ReplanSettings(
            now,
            delayed,
            positions,
            outOfService,
            unloaded,
            interchangeableGoods,
            reassignmentCost);
    return problem.replanned(
        lock != null ? problem.readEarlier(Disk.read(lock)) : hasTime() ? driven : null, settings);
  }
}
