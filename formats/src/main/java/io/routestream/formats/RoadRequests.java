package io.routestream.formats;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.model.Convention;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.vroom.VroomReader;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Profile;
import io.routestream.v1.RoadProfile;
import io.routestream.v1.Roads;
import io.routestream.v1.Rounding;
import io.routestream.v1.Travel;
import java.util.List;
import java.util.stream.Stream;

/** Puts a problem that has been read on the roads that the settings ask for. */
final class RoadRequests {
  private RoadRequests() {}

  /**
   * A kind of vehicle that the file states is kept. Otherwise what the settings state comes first.
   *
   * @throws BadInput about {@link Setting#ROADS}, if the problem cannot be driven on roads
   */
  static Instance apply(Instance instance, Roads asked, String fileName) {
    if (VroomReader.hasOwnMatrices(instance)) {
      return instance.noting(List.of("As in VROOM, the file's matrices are used, not the roads."));
    }
    if (!hasDegrees(instance.problem()) && !Convention.hasMatrix(instance.problem().getTravel())) {
      throw new BadInput(
          Setting.ROADS,
          fileName + ": a plan on roads needs a latitude and a longitude for each place");
    }
    Problem.Builder problem = instance.problem().toBuilder();
    problem.setTravel(onRoads(problem.getTravel(), asked, fileName, "the problem"));
    for (Profile.Builder profile : problem.getProfilesBuilderList()) {
      String owner = "the profile " + Printable.quote(profile.getId());
      profile.setTravel(onRoads(profile.getTravel(), asked, fileName, owner));
    }
    return instance.with(problem.build());
  }

  private static boolean hasDegrees(Problem problem) {
    return ProblemIndex.isGeographic(problem)
        || (problem.getStopsCount() == 0
            && new ProblemIndex(problem).depots().stream().allMatch(Location::hasLat));
  }

  private static Travel onRoads(Travel travel, Roads asked, String fileName, String owner) {
    String conflict = conflict(travel);
    if (!conflict.isEmpty()) {
      throw new BadInput(
          Setting.ROADS,
          "%s: %s has %s, which a plan on roads cannot use; leave out one of the two"
              .formatted(fileName, owner, conflict));
    }
    Roads.Builder roads = travel.getRoads().toBuilder().mergeFrom(asked);
    if (travel.getRoads().getProfile() != RoadProfile.ROAD_PROFILE_UNSPECIFIED) {
      roads.setProfile(travel.getRoads().getProfile());
    }
    return travel.toBuilder().clearRounding().setRoads(roads).build();
  }

  private static String conflict(Travel travel) {
    if (Convention.hasMatrix(travel)) {
      return "a matrix";
    }
    if (travel.hasSpeed()) {
      return "a speed";
    }
    Rounding rounding = travel.getRounding();
    boolean rounds =
        rounding != Rounding.ROUNDING_UNSPECIFIED && rounding != Rounding.ROUNDING_NONE;
    return rounds ? "a rounding" : "";
  }

  /** The problem, asking for the geometry of whatever roads it uses. */
  static Problem withGeometry(Problem problem) {
    Problem.Builder drawn = problem.toBuilder();
    if (problem.getTravel().hasRoads()) {
      drawn.getTravelBuilder().getRoadsBuilder().setGeometry(true);
    }
    for (Profile.Builder profile : drawn.getProfilesBuilderList()) {
      if (profile.getTravel().hasRoads()) {
        profile.getTravelBuilder().getRoadsBuilder().setGeometry(true);
      }
    }
    return drawn.build();
  }

  static boolean asksForGeometry(Problem problem) {
    return Stream.concat(
            Stream.of(problem.getTravel()),
            problem.getProfilesList().stream().map(Profile::getTravel))
        .anyMatch(travel -> travel.getRoads().getGeometry());
  }
}
