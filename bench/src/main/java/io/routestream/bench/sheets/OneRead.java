package io.routestream.bench.sheets;

import io.routestream.bench.harness.Stopwatch;
import io.routestream.cli.format.ReadOptions;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Path;

/** A process of its own that reads a file as the command line does, and prints what that took. */
final class OneRead {
  private OneRead() {}

  /** Takes the file and how often to read it. Prints the stops, the best time and the peak heap. */
  public static void main(String[] args) {
    ReadOptions options = new ReadOptions();
    int stops = 0;
    double seconds = Double.POSITIVE_INFINITY;
    for (int i = Integer.parseInt(args[1]); i > 0; i--) {
      Stopwatch clock = Stopwatch.start();
      stops = options.read(Path.of(args[0])).request().getProblem().getStopsCount();
      seconds = Math.min(seconds, clock.seconds());
    }
    long bytes =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getPeakUsage().getUsed())
            .sum();
    System.out.println(stops + " " + seconds + " " + bytes);
  }
}
