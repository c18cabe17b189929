package io.routestream.bench.quality;

import io.routestream.formats.ProblemFile;
import java.io.IOException;
import java.util.List;

/** A solver under test. Several jobs may use one at once. */
sealed interface SolverUnderTest permits RouteStreamSolver, Rival {
  /** Its column in the report. */
  String name();

  /** Whether the report compares our results with its. */
  boolean isRival();

  /** Whether another seed can give another result. */
  default boolean isSeeded() {
    return true;
  }

  /** Its own limit where ours is this. */
  default double seconds(double limit) {
    return limit;
  }

  /** The earlier moments that a solve with this limit gives results for. */
  default List<Double> momentsBefore(double limit) {
    return List.of();
  }

  /** Solves on the job's servers or cores, and gives verified results. */
  List<Result> run(Trial trial, ProblemFile file, JobServers servers)
      throws IOException, InterruptedException;
}
