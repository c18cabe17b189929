package io.routestream.formats.vroom;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Times;
import io.routestream.formats.json.Json;
import io.routestream.v1.Matrix;
import io.routestream.v1.Problem;
import io.routestream.v1.Roads;
import io.routestream.v1.Travel;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts VROOM's profiles, speeds and travel costs in the API's terms, with as few matrices as the
 * meaning needs. Wherever it can, the API's distance is the very thing that is charged for, which
 * is the form that every algorithm takes. Distances that only serve reports are not sent.
 */
final class VroomTravel {
  private static final double USUAL_METRES_PER_SECOND = 50_000.0 / Times.HOUR;

  private final List<Json> vehicles;
  private final @Nullable Roads roads;
  private final List<VehicleRates> rates;
  private final Map<String, List<Integer>> vehiclesByProfile = new LinkedHashMap<>();
  private final Map<String, ProfileMatrices> matrices = new LinkedHashMap<>();
  private final Map<Integer, ReportedDistances> reported = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  VroomTravel(Json root, List<Json> vehicles, UnknownKeys keys, @Nullable Roads roads) {
    this.roads = roads;
    this.vehicles = vehicles;
    rates = vehicles.stream().map(VehicleRates::of).toList();
    for (int i = 0; i < vehicles.size(); i++) {
      String profile = Fields.text(vehicles.get(i), "profile");
      vehiclesByProfile
          .computeIfAbsent(profile.isEmpty() ? "car" : profile, name -> new ArrayList<>())
          .add(i);
    }
    boolean older = root.has("matrix") && !root.has("matrices");
    Json given = root.get("matrices");
    boolean unused =
        given.isEmpty()
            || (roads != null && vehiclesByProfile.keySet().stream().noneMatch(given::has));
    if (!older && unused) {
      return;
    }
    for (String profile : vehiclesByProfile.keySet()) {
      Json tables = root.get("matrices").get(profile);
      if (roads != null && !older && !tables.isPresent()) {
        throw tables.expected(
            "matrices, as another profile has them; a plan cannot mix matrices and roads");
      }
      keys.check(tables, UnknownKeys.ObjectKind.PROFILE);
      boolean atTop = older && (vehiclesByProfile.size() == 1 || profile.equals("car"));
      matrices.put(
          profile,
          ProfileMatrices.read(atTop ? root.get("matrix") : tables.get("durations"), tables));
    }
    matrices.forEach(
        (profile, own) -> {
          if (own.distances() == null && hasDistances()) {
            throw root.get("matrices")
                .get(profile)
                .get("distances")
                .expected("a matrix, as another profile has one");
          }
        });
  }

  /** The size of the smallest matrix, or 0 without matrices. */
  int matrixSize() {
    return matrices.values().stream()
        .mapToInt(profile -> profile.durations().getRowsCount())
        .min()
        .orElse(0);
  }

  /** Whether metres are known, from matrices or from coordinates. */
  boolean hasDistances() {
    return matrices.isEmpty()
        || matrices.values().stream().anyMatch(profile -> profile.distances() != null);
  }

  /** For a vehicle's position in the file. Null where the server's distances are the right ones. */
  @Nullable ReportedDistances reported(int vehicle) {
    return reported.get(vehicle);
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  /** Gives a problem that has its stops its travel, and each vehicle its profile and costs. */
  void applyTo(Problem.Builder problem, List<VehicleType.Builder> fleet) {
    if (matrices.isEmpty() && roads != null) {
      RoadProfiles.apply(roads, vehicles, problem, fleet);
      return;
    }
    if (matrices.isEmpty()) {
      problem.setTravel(straightLines(fleet));
      return;
    }
    int[] users = usersByIndex(problem, fleet);
    Map<String, Travel> sent = new LinkedHashMap<>();
    vehiclesByProfile.forEach(
        (profile, members) -> {
          ProfileMatrices own = Objects.requireNonNull(matrices.get(profile)).cutTo(users.length);
          Travel travel = finish(travel(own, members, fleet), users);
          String id =
              sent.entrySet().stream()
                  .filter(earlier -> earlier.getValue().equals(travel))
                  .map(Map.Entry::getKey)
                  .findFirst()
                  .orElse(sent.isEmpty() ? "" : profile);
          sent.put(id, travel);
          members.forEach(member -> fleet.get(member).setProfile(id));
        });
    sent.forEach(
        (id, travel) -> {
          if (id.isEmpty()) {
            problem.setTravel(travel);
          } else {
            problem.addProfilesBuilder().setId(id).setTravel(travel);
          }
        });
  }

  private Travel straightLines(List<VehicleType.Builder> fleet) {
    double shared = VehicleRates.sharedTimeFactor(rates);
    for (int i = 0; i < fleet.size(); i++) {
      VehicleRates own = rates.get(i);
      own.setSpeed(fleet.get(i), shared);
      double speed = USUAL_METRES_PER_SECOND / own.timeFactor();
      fleet.get(i).setCostPerDistance(own.perSecond() / speed + own.perMetre());
    }
    double speed = USUAL_METRES_PER_SECOND / shared;
    notes.add(
        "VROOM would ask a road router here. Straight lines were used instead, driven at "
            + Decimals.rounded(speed * Times.HOUR / 1000, 1)
            + (rates.stream().allMatch(own -> own.timeFactor() == shared)
                ? " km/h"
                : " km/h times each speed_factor")
            + (vehiclesByProfile.size() > 1 ? " in every profile." : "."));
    return Travel.newBuilder().setSpeed(speed).build();
  }

  private Travel.Builder travel(
      ProfileMatrices own, List<Integer> members, List<VehicleType.Builder> fleet) {
    List<VehicleRates> all = members.stream().map(rates::get).toList();
    double shared = VehicleRates.sharedTimeFactor(all);
    boolean limited = members.stream().anyMatch(member -> fleet.get(member).hasMaxDistance());
    boolean charged = own.costs() == null && all.stream().anyMatch(one -> one.perMetre() > 0);
    boolean alike = all.stream().allMatch(all.get(0)::equals);
    boolean inMetres = limited || (charged && (!alike || all.get(0).perSecond() == 0));
    Travel.Builder travel = Travel.newBuilder().setDurations(own.seconds(shared));
    Matrix metres = own.distances();
    if (metres != null && inMetres) {
      travel.setDistances(metres);
      Optional.ofNullable(own.costs()).ifPresent(travel::setCosts);
    } else if (own.costs() != null) {
      travel.setDistances(own.costs());
    } else if (metres != null && charged) {
      travel.setDistances(own.costsAt(all.get(0), metres));
    }
    for (int member : members) {
      VehicleRates one = rates.get(member);
      VehicleType.Builder type = fleet.get(member);
      checkCosts(own, vehicles.get(member), one);
      one.setSpeed(type, shared);
      if (inMetres && own.costs() != null) {
        type.setCostPerDistance(0);
      } else if (inMetres) {
        type.setCostPerDistance(one.perMetre()).setCostPerDrivingTime(one.perSecond());
      } else {
        type.setCostPerDistance(
            travel.hasDistances() ? 1 : one.perSecond() * (one.timeFactor() / shared));
      }
      if (metres != null && !inMetres) {
        reported.put(member, new ReportedDistances(metres, 1));
      } else if (metres == null && (travel.hasDistances() || type.hasSpeedFactor())) {
        reported.put(member, new ReportedDistances(own.durations(), one.timeFactor()));
      }
    }
    return travel;
  }

  private void checkCosts(ProfileMatrices own, Json vehicle, VehicleRates one) {
    Json costs = vehicle.get("costs");
    if (own.costs() != null && one.perSecond() != 1) {
      throw costs.get("per_hour").fault("cannot be used with a matrix of costs");
    }
    if (own.costs() != null && one.perMetre() > 0) {
      notes.add("A matrix of costs replaces per_km, as it does in VROOM.");
    } else if (own.distances() == null && one.perMetre() > 0) {
      throw costs.get("per_km").fault("needs a matrix of distances");
    }
    if (own.distances() == null && vehicle.has("max_distance")) {
      throw vehicle.get("max_distance").fault("needs a matrix of distances");
    }
  }

  /**
   * For each index up to the last in use, how many visits of one route can be there: its tasks, and
   * one more for any start or end.
   */
  private int[] usersByIndex(Problem.Builder problem, List<VehicleType.Builder> fleet) {
    int[] users = new int[matrixSize()];
    for (VehicleType.Builder type : fleet) {
      users[type.getStart().getIndex()] |= type.hasStart() ? 1 : 0;
      users[type.getEnd().getIndex()] |= type.hasEnd() ? 1 : 0;
    }
    problem.getStopsList().forEach(stop -> users[stop.getLocation().getIndex()]++);
    int size = users.length;
    while (users[size - 1] == 0) {
      size--;
    }
    return Arrays.copyOf(users, size);
  }

  /** VROOM counts the diagonal, which matters only where two visits share a place. */
  private static Travel finish(Travel.Builder travel, int[] users) {
    if (travel.getDistances().equals(travel.getDurations())) {
      travel.clearDistances();
    }
    for (Matrix matrix : List.of(travel.getDurations(), travel.getDistances(), travel.getCosts())) {
      for (int i = 0; i < matrix.getRowsCount(); i++) {
        if (users[i] > 1 && ProfileMatrices.entry(matrix, i, i) != 0) {
          travel.setCountDiagonal(true);
        }
      }
    }
    return travel.build();
  }
}
