package io.routestream.service.engine;

import io.routestream.roads.RoadNetwork;
import io.routestream.service.request.CheckedRequest;
import io.routestream.service.request.RoadNeeds;
import io.routestream.v1.Plan;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Checks requests against the problem model, and against one server's limits and roads. */
record SolveChecker(
    EngineLimits limits,
    @Nullable RoadNetwork network,
    MemoryBudget heap,
    CoreScheduler cores,
    Executor threads) {

  /**
   * Works on the calling thread, and measures no roads.
   *
   * @param saved the best plan that was found for it elsewhere, whose roads it must keep
   * @throws io.grpc.StatusRuntimeException if the request is bad
   */
  CheckedSolve check(Solve heading, SolveRequest request, @Nullable Plan saved) {
    CheckedRequest checked = RequestRules.check(request, limits);
    if (saved != null && RequestRules.takesWarmStart(request.getOptions())) {
      checked = checked.resumedFrom(saved);
    }
    String roadFingerprint = saved == null ? "" : saved.getRoads().getFingerprint();
    RoadNeeds needs = checked.roadNeeds();
    SolveRoads roads =
        needs == null
            ? null
            : new SolveRoads(
                RoadRefusals.require(network),
                needs,
                heading.getOwner(),
                heap,
                cores,
                threads,
                roadFingerprint);
    return new CheckedSolve(checked, SolveEstimate.of(heading, request, checked), roads);
  }
}
