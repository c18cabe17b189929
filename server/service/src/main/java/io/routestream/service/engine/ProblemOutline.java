package io.routestream.service.engine;

import com.google.protobuf.ByteString;
import io.routestream.v1.Problem;
import io.routestream.v1.Profile;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Travel;
import java.util.stream.Stream;

/**
 * What is kept of a problem for as long as its solve is.
 *
 * @param bytes the problem, serialised, without its matrices' rows
 * @param start the start that goes with it, serialised
 * @param basicPlans whether its routes hold nothing but stops, and its plans are ordered by the
 *     required stops left out and the cost alone
 */
public record ProblemOutline(ByteString bytes, ByteString start, boolean basicPlans) {
  static ProblemOutline of(SolveRequest request) {
    Problem problem = request.getProblem();
    Problem.Builder outline = problem.toBuilder();
    if (problem.hasTravel()) {
      dropRows(outline.getTravelBuilder());
    }
    for (Profile.Builder profile : outline.getProfilesBuilderList()) {
      if (profile.hasTravel()) {
        dropRows(profile.getTravelBuilder());
      }
    }
    return new ProblemOutline(
        outline.build().toByteString(), request.getStart().toByteString(), hasBasicPlans(problem));
  }

  /** What it takes in memory. */
  public long size() {
    return (long) bytes.size() + start.size();
  }

  static boolean hasMatrices(Problem problem) {
    return Stream.concat(
            Stream.of(problem.getTravel()),
            problem.getProfilesList().stream().map(Profile::getTravel))
        .anyMatch(travel -> travel.hasDistances() || travel.hasDurations() || travel.hasCosts());
  }

  private static void dropRows(Travel.Builder travel) {
    if (travel.hasDistances()) {
      travel.getDistancesBuilder().clearRows();
    }
    if (travel.hasDurations()) {
      travel.getDurationsBuilder().clearRows();
    }
    if (travel.hasCosts()) {
      travel.getCostsBuilder().clearRows();
    }
  }

  private static boolean hasBasicPlans(Problem problem) {
    return !problem.getObjective().getFewestVehicles()
        && problem.getStopsList().stream().allMatch(stop -> stop.getPriority() == 0)
        && problem.getVehicleTypesList().stream()
            .allMatch(type -> type.getBreaksCount() + type.getReloadPlaceIdsCount() == 0);
  }
}
