package io.routestream.cli.format.vroom;

import io.routestream.cli.format.input.Decimals;
import io.routestream.cli.format.model.ProblemIndex;
import io.routestream.v1.Problem;
import java.util.stream.IntStream;

/** VROOM's ids are whole numbers. Unless all the stops' ids are, their positions stand in. */
final class TaskIds {
  private final ProblemIndex lookup;
  private final int stopCount;
  private final boolean own;

  TaskIds(Problem problem) {
    lookup = new ProblemIndex(problem);
    stopCount = problem.getStopsCount();
    own = IntStream.range(0, stopCount).mapToObj(lookup::idAt).allMatch(Fields::isWholeNumber);
  }

  /** Whether jobs have their stops' ids. */
  boolean areOwn() {
    return own;
  }

  String jobId(String stopId) {
    return own && Fields.isWholeNumber(stopId)
        ? stopId
        : Integer.toString(lookup.position(stopId) + 1);
  }

  /** A job that is no stop gets an id that is no stop's either, for the server to report. */
  String stopId(String jobId) {
    if (own) {
      return jobId;
    }
    double position = Decimals.parse(jobId);
    return Decimals.isWhole(position, 1, stopCount)
        ? lookup.idAt((int) position - 1)
        : "job #" + jobId;
  }
}
