package io.routestream.bench.quality;

import io.routestream.bench.problem.PlanVerifier;
import io.routestream.cli.format.ProblemFile;
import java.io.IOException;
import java.util.List;

/** A solver under test. Several jobs may use one at once. */
sealed interface SolverUnderTest permits RouteStreamSolver, Rival {
  /** Its column in the report. */
  String name();

  /** The earlier moments that a solve with this limit gives results for. */
  default List<Double> momentsBefore(double limit) {
    return List.of();
  }

  /** Solves on the verifier's server or cores, and gives verified results. */
  List<Result> run(Trial trial, ProblemFile file, PlanVerifier verifier)
      throws IOException, InterruptedException;
}
