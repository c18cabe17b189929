package io.routestream.service.engine;

import io.routestream.service.request.CheckedRequest;
import io.routestream.service.request.RoadNeeds;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;

/**
 * What is known of a sound request before it is solved.
 *
 * @param solve its heading, with all that the request adds
 * @param heapBytes what solving it takes
 * @param isShort whether it is sure to end within seconds, whatever its call's deadline
 */
public record SolveEstimate(Solve solve, ProblemOutline outline, long heapBytes, boolean isShort) {
  static SolveEstimate of(Solve heading, SolveRequest request, CheckedRequest checked) {
    ProblemOutline outline = ProblemOutline.of(request);
    Solve solve =
        heading.toBuilder()
            .setDisplayName(request.getDisplayName())
            .setStopCount(request.getProblem().getStopsCount())
            .setOptions(request.getOptions())
            .build();
    long heapBytes =
        SolveMemoryEstimate.of(request.getProblem(), outline.size(), checked.settings().threads());
    RoadNeeds roads = checked.roadNeeds();
    heapBytes += roads == null ? 0 : roads.heapBytes();
    boolean isShort =
        AdmittedSolve.isShort(checked, AdmittedSolve.revisionWait(request.getOptions()));
    return new SolveEstimate(solve, outline, heapBytes, isShort);
  }
}
