package io.routestream.bench.rivals;

import io.routestream.cli.format.ReadOptions;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.vroom.PlanReport;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A library solver behind the command line {@code INSTANCE SECONDS SEED OUTPUT ROUNDING}. */
interface Adapter {
  /**
   * Gives each route's nodes, without the depot. The limit leaves out the JVM's start and the
   * reading.
   */
  List<List<Integer>> solve(RivalProblem problem, long millis, long seed);

  default void run(String[] args) throws IOException {
    ProblemFile file = ReadOptions.of("--rounding", args[4]).read(Path.of(args[0]));
    Problem problem = file.request().getProblem();
    List<List<Integer>> routes;
    try {
      routes =
          solve(
              new RivalProblem(problem),
              Math.round(Double.parseDouble(args[1]) * 1000),
              Long.parseLong(args[2]));
    } catch (IllegalArgumentException | IllegalStateException e) {
      System.err.println(e.getMessage());
      System.exit(1);
      return;
    }
    Plan.Builder plan = Plan.newBuilder();
    for (List<Integer> nodes : routes) {
      if (!nodes.isEmpty()) {
        Route.Builder route = plan.addRoutesBuilder().setVehicle(plan.getRoutesCount());
        nodes.forEach(
            node -> route.addVisitsBuilder().setStopId(problem.getStops(node - 1).getId()));
      }
    }
    try (OutputStream out = Files.newOutputStream(Path.of(args[3]))) {
      file.write(new PlanReport(plan.build(), Duration.ZERO), PlanFormat.SOL, out);
    }
  }
}
