package io.routestream.service.engine;

import com.google.protobuf.ByteString;
import io.routestream.service.request.CheckedRequest;
import io.routestream.v1.Problem;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;

/**
 * What is known of a sound request before it is solved.
 *
 * @param solve its heading, with all that the request adds
 * @param problem serialised, without its matrices' rows
 * @param heapBytes what solving it takes
 * @param isShort whether it is sure to end within seconds, whatever its call's deadline
 */
public record SolveEstimate(Solve solve, ByteString problem, long heapBytes, boolean isShort) {
  static SolveEstimate of(Solve heading, SolveRequest request, CheckedRequest checked) {
    ByteString outline = withoutMatrixRows(request.getProblem()).toByteString();
    Solve solve =
        heading.toBuilder()
            .setDisplayName(request.getDisplayName())
            .setStopCount(request.getProblem().getStopsCount())
            .setOptions(request.getOptions())
            .build();
    long wireBytes = (long) outline.size() + request.getStart().getSerializedSize();
    long heapBytes =
        SolveMemoryEstimate.of(request.getProblem(), wireBytes, checked.settings().threads());
    return new SolveEstimate(solve, outline, heapBytes, AdmittedSolve.isShort(checked));
  }

  private static Problem withoutMatrixRows(Problem problem) {
    Problem.Builder outline = problem.toBuilder();
    if (problem.getTravel().hasDistances()) {
      outline.getTravelBuilder().getDistancesBuilder().clearRows();
    }
    if (problem.getTravel().hasDurations()) {
      outline.getTravelBuilder().getDurationsBuilder().clearRows();
    }
    return outline.build();
  }
}
