package io.routestream.bench.latency;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.harness.Stopwatch;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The time from starting {@code routestream solve}, with no server, to its first line about a plan.
 */
final class OneShot {
  private OneShot() {}

  static void measure(Findings findings, int repeats) throws IOException, InterruptedException {
    Path file = Files.createTempFile("routestream-bench", ".vrp");
    try {
      Files.writeString(file, vrplib(RandomProblems.uniform(100, 1)));
      Sample seconds = new Sample();
      for (int i = 0; i < repeats; i++) {
        seconds.add(firstPlanSeconds(file));
      }
      findings.expectWithin(
          "Keystroke to first plan, 100 stops, no server, median", seconds.median(), 1.5);
    } finally {
      Files.delete(file);
    }
  }

  private static double firstPlanSeconds(Path file) throws IOException, InterruptedException {
    Stopwatch clock = Stopwatch.start();
    Process process =
        new ProcessBuilder(
                ServerProcess.launcher(),
                "solve",
                file.toString(),
                "--time-limit",
                "300ms",
                "--progress",
                "jsonl")
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (BufferedReader progress = process.errorReader(StandardCharsets.UTF_8)) {
      boolean planned =
          progress.lines().anyMatch(line -> line.startsWith("{") && line.contains("\"cost\""));
      double seconds = clock.seconds();
      progress.transferTo(Writer.nullWriter());
      if (process.waitFor() != 0 || !planned) {
        throw new BenchFailure(
            "routestream solve showed no plan or failed, with exit code " + process.exitValue());
      }
      return seconds;
    }
  }

  private static String vrplib(Problem problem) {
    StringBuilder coordinates =
        new StringBuilder("NODE_COORD_SECTION\n" + node(1, problem.getDepot()));
    StringBuilder demands = new StringBuilder("DEMAND_SECTION\n1 0\n");
    for (int i = 0; i < problem.getStopsCount(); i++) {
      coordinates.append(node(i + 2, problem.getStops(i).getLocation()));
      demands.append(String.format("%d %.0f\n", i + 2, problem.getStops(i).getDemand(0)));
    }
    return String.format(
        "NAME : uniform\nTYPE : CVRP\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : %.0f\n%s%sDEPOT_SECTION\n1\n-1\n",
        problem.getStopsCount() + 1, problem.getCapacity(0), coordinates, demands);
  }

  private static String node(int number, Location at) {
    return String.format("%d %.0f %.0f\n", number, 1000 * at.getX(), 1000 * at.getY());
  }
}
