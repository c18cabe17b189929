package io.routestream.service.oracle;

import io.routestream.v1.Balance;
import io.routestream.v1.Break;
import io.routestream.v1.CategoryTimes;
import io.routestream.v1.Objective;
import io.routestream.v1.Problem;
import io.routestream.v1.ReloadPlace;
import io.routestream.v1.Shipment;
import io.routestream.v1.SoftEnd;
import io.routestream.v1.Stop;
import io.routestream.v1.Travel;
import io.routestream.v1.VehicleType;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Adds shipments, breaks, reloads, profiles and the other features of a working day at random. */
final class RandomWorkingDay {
  private enum Addition {
    SHIPMENTS,
    BREAKS,
    BREAK_LOADS,
    RELOADS,
    RELEASE_TIMES,
    PROFILES,
    SPEED_FACTORS,
    ARC_COSTS,
    DIAGONAL,
    SETUPS,
    CATEGORIES,
    PRIORITIES,
    SOFT_ENDS,
    OVERTIME,
    DRIVING_COST,
    SERVICE_COST,
    MAX_DRIVING_TIME,
    FEWEST_VEHICLES,
    BALANCE,
    NAMES
  }

  private static final List<String> CATEGORIES = List.of("heavy", "t0", "t1");

  private final Random random;
  private final RandomProblem basic;
  private final Set<Addition> additions = EnumSet.noneOf(Addition.class);

  RandomWorkingDay(Random random, RandomProblem basic, double richness) {
    this.random = random;
    this.basic = basic;
    for (Addition addition : Addition.values()) {
      if (random.nextDouble() < richness) {
        additions.add(addition);
      }
    }
  }

  Problem addTo(Problem given) {
    Problem.Builder problem = given.toBuilder();
    if (additions.isEmpty()) {
      return given;
    }
    if (problem.getVehicleTypesCount() == 0) {
      problem
          .clearCapacity()
          .addVehicleTypesBuilder()
          .setId("t0")
          .addAllCapacity(given.getCapacityList());
    }
    addToTravel(problem.getTravelBuilder());
    for (int p = count(Addition.PROFILES, 2); p > 0; p--) {
      addToTravel(
          problem
              .addProfilesBuilder()
              .setId("p" + p)
              .setTravel(basic.map().otherTravel())
              .getTravelBuilder());
    }
    for (int p = count(Addition.RELOADS, 2); p > 0; p--) {
      problem.addReloadPlaces(reloadPlace("yard" + p, problem.hasDepot()));
    }
    problem.getStopsBuilderList().forEach(this::addToStop);
    for (int s = 0; s + 1 < problem.getStopsCount(); s += 2) {
      if (often(Addition.SHIPMENTS)) {
        problem.addShipments(pair(problem.getStopsBuilder(s), problem.getStopsBuilder(s + 1)));
      }
    }
    for (VehicleType.Builder type : problem.getVehicleTypesBuilderList()) {
      addReferences(type, problem);
      addToType(type);
    }
    addToObjective(problem.getObjectiveBuilder());
    return problem.build();
  }

  private void addToTravel(Travel.Builder travel) {
    if (basic.map().hasMatrices()) {
      travel.setCountDiagonal(often(Addition.DIAGONAL));
      if (often(Addition.ARC_COSTS)) {
        travel.setCosts(basic.map().arcCosts());
      }
    }
  }

  private ReloadPlace reloadPlace(String id, boolean hasDepot) {
    ReloadPlace.Builder place =
        ReloadPlace.newBuilder().setId(id).setServiceTime(random.nextInt(3) * 10);
    if (!hasDepot || random.nextBoolean()) {
      place.setLocation(basic.depot());
    }
    for (int w = random.nextInt(-2, 3); w > 0; w--) {
      place.addTimeWindows(basic.window(random.nextInt(300), random.nextInt(200)));
    }
    return place.build();
  }

  private void addToStop(Stop.Builder stop) {
    if (often(Addition.NAMES)) {
      stop.setName("the baker");
    }
    if (often(Addition.SETUPS)) {
      stop.setSetupTime(random.nextInt(30));
    }
    for (String category : CATEGORIES) {
      if (often(Addition.CATEGORIES)) {
        CategoryTimes.Builder times = stop.addTimesByCategoryBuilder().setCategory(category);
        if (random.nextBoolean()) {
          times.setSetupTime(random.nextInt(20));
        }
        if (random.nextBoolean()) {
          times.setServiceTime(random.nextInt(30));
        }
      }
    }
    if (often(Addition.PRIORITIES) && !stop.hasPenalty()) {
      stop.setPriority(random.nextInt(4) * random.nextInt(1, 30));
    }
    if (often(Addition.RELEASE_TIMES)) {
      stop.setReleaseTime(basic.time(random.nextInt(200)));
    }
    if (often(Addition.SOFT_ENDS)) {
      stop.setSoftEnd(softEnd(random.nextInt(300)));
    }
  }

  /** A shipment's stops mostly have no goods of their own. */
  private Shipment pair(Stop.Builder pickup, Stop.Builder delivery) {
    if (pickup.hasPenalty()) {
      delivery.clearPriority().setPenalty(delivery.getPenalty());
    } else {
      delivery.clearPenalty();
    }
    if (random.nextInt(4) > 0) {
      pickup.clearDemand().clearPickup();
      delivery.clearDemand().clearPickup();
    }
    return Shipment.newBuilder()
        .setPickupStopId(pickup.getId())
        .setDeliveryStopId(delivery.getId())
        .addAllAmount(random.nextInt(10) > 0 ? basic.amounts(0, 15) : List.of())
        .build();
  }

  private void addReferences(VehicleType.Builder type, Problem.Builder problem) {
    if (often(Addition.PROFILES)) {
      type.setProfile(problem.getProfiles(random.nextInt(problem.getProfilesCount())).getId());
    }
    for (ReloadPlace place : problem.getReloadPlacesList()) {
      if (often(Addition.RELOADS)) {
        type.addReloadPlaceIds(place.getId());
      }
    }
    if (often(Addition.RELOADS)) {
      type.setMaxReloads(random.nextInt(3));
    }
    if (often(Addition.CATEGORIES) && random.nextBoolean()) {
      type.setCategory(CATEGORIES.get(0));
    }
  }

  private void addToType(VehicleType.Builder type) {
    if (often(Addition.NAMES)) {
      type.addVehicleNames("Ada");
    }
    if (often(Addition.SPEED_FACTORS)) {
      type.setSpeedFactor(random.nextInt(5, 21) / 10.0);
    }
    if (often(Addition.OVERTIME)) {
      type.setOvertime(softEnd(random.nextInt(100, 400)));
    }
    if (often(Addition.DRIVING_COST)) {
      type.setCostPerDrivingTime(random.nextInt(1, 20) / 10.0);
    }
    if (often(Addition.SERVICE_COST)) {
      type.setCostPerServiceTime(random.nextInt(1, 20) / 10.0);
    }
    if (often(Addition.MAX_DRIVING_TIME)) {
      type.setMaxDrivingTime(random.nextInt(60, 300));
    }
    int breaks = often(Addition.BREAKS) || often(Addition.BREAK_LOADS) ? random.nextInt(1, 4) : 0;
    for (int k = 0; k < breaks; k++) {
      Break.Builder pause =
          type.addBreaksBuilder().setId("b" + k).setDuration(random.nextInt(4) * 10);
      for (int w = List.of(0, 1, 1, 1, 2).get(random.nextInt(5)); w > 0; w--) {
        pause.addTimeWindows(basic.window(60 * (k + 1) + random.nextInt(120), random.nextInt(100)));
      }
      if (often(Addition.BREAK_LOADS)) {
        pause.addAllMaxLoad(basic.amounts(0, 20));
      }
    }
  }

  private void addToObjective(Objective.Builder objective) {
    objective.setFewestVehicles(additions.contains(Addition.FEWEST_VEHICLES));
    if (additions.contains(Addition.BALANCE)) {
      objective.setBalance(random.nextBoolean() ? Balance.BALANCE_DURATION : Balance.BALANCE_STOPS);
      if (random.nextBoolean()) {
        objective.setBalanceWeight(random.nextInt(5) / 2.0);
      }
    }
  }

  private SoftEnd softEnd(int sinceDawn) {
    return SoftEnd.newBuilder()
        .setTime(basic.time(sinceDawn))
        .setCostPerTime(random.nextInt(10) == 0 ? 0 : random.nextDouble(0.1, 3))
        .build();
  }

  /** From 1 to {@code most} if the problem has the addition, or else none. */
  private int count(Addition addition, int most) {
    return additions.contains(addition) ? 1 + random.nextInt(most) : 0;
  }

  private boolean often(Addition addition) {
    return additions.contains(addition) && random.nextInt(10) < 7;
  }
}
