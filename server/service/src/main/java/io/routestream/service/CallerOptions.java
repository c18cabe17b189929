package io.routestream.service;

import io.routestream.service.access.BadSetting;
import io.routestream.service.engine.CallerLimits;
import picocli.CommandLine.Option;

/** The settings of {@code routestream serve} that limit each caller. */
final class CallerOptions {
  @Option(
      names = "--caller-cores",
      paramLabel = "N",
      description = "Cores for one caller's solves, on average (all).")
  int cores = CallerLimits.NONE.cores();

  @Option(
      names = "--caller-max-running",
      paramLabel = "N",
      description = "One caller's part of --max-running (all).")
  int running = CallerLimits.NONE.running();

  @Option(
      names = "--caller-max-queued",
      paramLabel = "N",
      description = "One caller's part of --max-queued (all).")
  int queued = CallerLimits.NONE.queued();

  @Option(
      names = "--caller-max-watchers",
      paramLabel = "N",
      description = "One caller's part of --max-watchers (all).")
  int watchers = CallerLimits.NONE.watchers();

  @Option(
      names = "--caller-memory",
      paramLabel = "SIZE",
      converter = Quantities.Size.class,
      description = "One caller's part of each pool for requests, solves and responses (all).")
  long memory = CallerLimits.NONE.memoryBytes();

  @Option(
      names = "--caller-retention-memory",
      paramLabel = "SIZE",
      converter = Quantities.Size.class,
      description = "One caller's part of --retention-memory (all).")
  long retentionMemory = CallerLimits.NONE.keptBytes();

  /** Throws {@link BadSetting} for the first number that is out of range. */
  CallerLimits limits() {
    ServeOptions.require(cores >= 1, "--caller-cores must be at least 1");
    ServeOptions.require(running >= 1, "--caller-max-running must be at least 1");
    ServeOptions.require(queued >= 0, "--caller-max-queued must not be negative");
    ServeOptions.require(watchers >= 0, "--caller-max-watchers must not be negative");
    ServeOptions.require(memory >= 1 << 20, "--caller-memory must be at least 1MiB");
    return new CallerLimits(cores, running, queued, watchers, memory, retentionMemory);
  }
}
