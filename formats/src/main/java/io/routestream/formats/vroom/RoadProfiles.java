package io.routestream.formats.vroom;

import io.routestream.formats.json.Json;
import io.routestream.v1.Problem;
import io.routestream.v1.RoadProfile;
import io.routestream.v1.Roads;
import io.routestream.v1.Travel;
import io.routestream.v1.VehicleType;
import java.util.List;
import java.util.Locale;

/** Gives VROOM's vehicles the server's roads, where VROOM would ask its router. */
final class RoadProfiles {
  private RoadProfiles() {}

  /** A vehicle that names no profile has the one that was asked for. */
  static void apply(
      Roads asked, List<Json> vehicles, Problem.Builder problem, List<VehicleType.Builder> fleet) {
    RoadProfile usual =
        asked.getProfile() == RoadProfile.ROAD_PROFILE_UNSPECIFIED
            ? RoadProfile.ROAD_PROFILE_CAR
            : asked.getProfile();
    List<RoadProfile> profiles = vehicles.stream().map(vehicle -> named(vehicle, usual)).toList();
    RoadProfile first = profiles.get(0);
    problem.setTravel(travel(asked, first));
    profiles.stream()
        .distinct()
        .skip(1)
        .forEach(
            other -> problem.addProfilesBuilder().setId(id(other)).setTravel(travel(asked, other)));
    for (int i = 0; i < fleet.size(); i++) {
      VehicleRates rates = VehicleRates.of(vehicles.get(i));
      rates.setSpeed(fleet.get(i), 1);
      fleet
          .get(i)
          .setProfile(profiles.get(i) == first ? "" : id(profiles.get(i)))
          .setCostPerDistance(rates.perMetre())
          .setCostPerDrivingTime(rates.perSecond());
    }
  }

  /** The names are those that OSRM, openrouteservice and Valhalla give these kinds of vehicle. */
  private static RoadProfile named(Json vehicle, RoadProfile usual) {
    return switch (Fields.text(vehicle, "profile").toLowerCase(Locale.ROOT)) {
      case "" -> usual;
      case "car", "auto", "driving", "driving-car" -> RoadProfile.ROAD_PROFILE_CAR;
      case "truck", "hgv", "driving-hgv" -> RoadProfile.ROAD_PROFILE_TRUCK;
      case "bike",
          "bicycle",
          "cycling",
          "cycling-regular",
          "cycling-road",
          "cycling-mountain",
          "cycling-electric" ->
          RoadProfile.ROAD_PROFILE_BICYCLE;
      default ->
          throw vehicle
              .get("profile")
              .expected("car, truck or bicycle, or a profile with matrices");
    };
  }

  private static String id(RoadProfile profile) {
    return profile.name().replace("ROAD_PROFILE_", "").toLowerCase(Locale.ROOT);
  }

  private static Travel travel(Roads asked, RoadProfile profile) {
    return Travel.newBuilder().setRoads(asked.toBuilder().setProfile(profile)).build();
  }
}
