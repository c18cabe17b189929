package io.routestream.service.engine;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.Status;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Route;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Start;
import io.routestream.v1.VehicleStatus;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a revision takes from its solve, where the caller leaves it out.
 *
 * @param problem serialised, without its matrices' rows
 * @param start serialised
 */
public record RevisionBasis(
    Solve solve, ByteString problem, ByteString start, @Nullable FoundPlan best) {

  /** The heap that {@link #revisedBy} takes beside the request itself. */
  long heapBytesFor(ReviseSolveRequest request) {
    long bytes = request.hasProblem() ? 0 : problem.size();
    if (!request.getStart().hasPlan()) {
      bytes += start.size() + (best == null ? 0 : best.whole().size());
    }
    return bytes * SolveMemoryEstimate.WIRE_EXPANSION;
  }

  /** The whole request that the revised solve answers. It is not checked yet. */
  SolveRequest revisedBy(ReviseSolveRequest request) {
    try {
      return SolveRequest.newBuilder()
          .setProblem(request.hasProblem() ? request.getProblem() : unchangedProblem())
          .setStart(startOf(request))
          .setOptions(solve.getOptions())
          .setDisplayName(solve.getDisplayName())
          .setUnknownFields(request.getUnknownFields())
          .build();
    } catch (InvalidProtocolBufferException damaged) {
      throw Status.DATA_LOSS.withDescription("the stored solve is damaged").asRuntimeException();
    }
  }

  private Problem unchangedProblem() throws InvalidProtocolBufferException {
    Problem unchanged = Problem.parseFrom(problem);
    if (ProblemOutline.hasMatrices(unchanged)) {
      throw RequestRules.invalid("problem", "is required, since the server keeps no matrices");
    }
    return unchanged;
  }

  private Start startOf(ReviseSolveRequest request) throws InvalidProtocolBufferException {
    if (request.getStart().hasPlan()) {
      return request.getStart();
    }
    Start before = Start.parseFrom(start);
    Start.Builder revised = (request.hasStart() ? request.getStart() : before).toBuilder();
    if (before.hasNow() && (!revised.hasNow() || revised.getNow() < before.getNow())) {
      throw RequestRules.invalid(
          "start.now",
          "must be at least the solve's own, %s; to turn the clock back, send start.plan too"
              .formatted(before.getNow()));
    }
    if (best == null) {
      carryOver(before, revised);
    } else if (RequestRules.takesWarmStart(solve.getOptions())) {
      revised.setPlan(Plan.parseFrom(best.whole()));
      revised.getPlanBuilder().getRoutesBuilderList().forEach(Route.Builder::clearGeometry);
    }
    return revised.build();
  }

  /** For a start that has no plan of its own yet, through which its facts would have come down. */
  private static void carryOver(Start before, Start.Builder revised) {
    if (before.hasPlan()) {
      revised.setPlan(before.getPlan());
    }
    if (!before.hasNow()) {
      return;
    }
    if (revised.getLockedRoutesCount() == 0) {
      revised.addAllLockedRoutes(before.getLockedRoutesList());
    }
    Set<Integer> named =
        revised.getVehiclesList().stream()
            .map(VehicleStatus::getVehicle)
            .collect(Collectors.toSet());
    before.getVehiclesList().stream()
        .filter(status -> !named.contains(status.getVehicle()))
        .forEach(revised::addVehicles);
  }
}
