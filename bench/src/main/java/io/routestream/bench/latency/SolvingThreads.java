package io.routestream.bench.latency;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Stopwatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A server's solving threads as Linux sees them, whatever the server says of itself. */
record SolvingThreads(List<Path> statFiles) {
  /** Linux keeps the first 15 characters of routestream-search-N. */
  private static final String NAME_PREFIX = "routestream-sea";

  /** A busy thread also sleeps, for a lock or a collection, but not for this long. */
  private static final double QUIET_SECONDS = 0.15;

  private static final double PATIENCE_SECONDS = 20;

  static SolvingThreads of(long pid) throws IOException {
    try (Stream<Path> threads = Files.list(Path.of("/proc", "" + pid, "task"))) {
      List<Path> solving =
          threads
              .map(thread -> thread.resolve("stat"))
              .filter(stat -> read(stat).contains(" (" + NAME_PREFIX))
              .toList();
      if (solving.isEmpty()) {
        throw new BenchFailure(
            "no thread of the server has a name that begins with " + NAME_PREFIX);
      }
      return new SolvingThreads(solving);
    }
  }

  /** Watches until all have gone quiet, and gives the time of the first look that found them so. */
  double idleAfter(Stopwatch clock) throws InterruptedException {
    double idleSince = Double.POSITIVE_INFINITY;
    while (clock.seconds() - idleSince < QUIET_SECONDS && clock.seconds() < PATIENCE_SECONDS) {
      boolean running = statFiles.stream().anyMatch(stat -> read(stat).contains(") R "));
      idleSince = running ? Double.POSITIVE_INFINITY : Math.min(idleSince, clock.seconds());
      Thread.sleep(1);
    }
    return Math.min(idleSince, PATIENCE_SECONDS);
  }

  /** A thread that has ended has no file. */
  private static String read(Path stat) {
    try {
      return Files.readString(stat);
    } catch (IOException ended) {
      return "";
    }
  }
}
