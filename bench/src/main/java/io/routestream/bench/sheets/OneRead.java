package io.routestream.bench.sheets;

import io.routestream.bench.harness.Stopwatch;
import io.routestream.cli.format.ReadOptions;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Path;

/** A process of its own that reads a file as the command line does, and prints what that took. */
final class OneRead {
  private OneRead() {}

  /** Reads files in turn. Prints the last one's stops and its best time, and the peak heap. */
  public static void main(String[] args) {
    ReadOptions options = new ReadOptions();
    int stops = 0;
    double seconds = Double.POSITIVE_INFINITY;
    for (String file : args) {
      Stopwatch clock = Stopwatch.start();
      stops = options.read(Path.of(file)).request().getProblem().getStopsCount();
      if (file.equals(args[args.length - 1])) {
        seconds = Math.min(seconds, clock.seconds());
      }
    }
    long bytes =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getPeakUsage().getUsed())
            .sum();
    System.out.println(stops + " " + seconds + " " + bytes);
  }
}
