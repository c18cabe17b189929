package io.routestream.service.oracle;

import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Problems that mix the model's features, some a few and some nearly all, tight enough to bind. */
public final class RandomProblem {
  private enum Trait {
    DIMENSIONS,
    PICKUPS,
    SERVICE,
    WINDOWS,
    SEVERAL_WINDOWS,
    UNIX_CLOCK,
    SKILLS,
    OPTIONAL,
    MIXED_FLEET,
    COUNTS,
    DEPOTS,
    OPEN_ENDS,
    SHIFTS,
    FIXED_COST,
    DISTANCE_COST,
    TIME_COST,
    MAX_STOPS,
    MAX_DISTANCE,
    MAX_DURATION
  }

  private static final int DEPOTS = 3;
  private static final List<String> SKILLS = List.of("cold", "crane", "keys");

  private final Random random;
  private final int stopCount;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private final RandomMap map;
  private final int dimensions;
  private final double partsOfOne;
  private final double dawn;

  private RandomProblem(Random random, int stopCount, double richness) {
    this.random = random;
    this.stopCount = stopCount;
    for (Trait trait : Trait.values()) {
      if (random.nextDouble() < richness) {
        traits.add(trait);
      }
    }
    map = new RandomMap(random, DEPOTS + stopCount, richness == 0);
    dimensions = traits.contains(Trait.DIMENSIONS) ? random.nextInt(2, 4) : 1;
    partsOfOne = List.of(1, 10, 1000).get(random.nextInt(3));
    dawn = traits.contains(Trait.UNIX_CLOCK) ? 1_800_000_000 + random.nextInt(2) * 0.3 : 0;
  }

  public static Problem mixed(Random random, int stops) {
    RandomProblem basic = new RandomProblem(random, stops, random.nextDouble(0.05, 0.8));
    return basic.withWorkingDay(random.nextInt(4) == 0 ? 0 : random.nextDouble(0.05, 0.6));
  }

  /** A problem at the edge of what the paper's algorithms take. */
  public static Problem nearlyPlain(Random random, int stops) {
    Problem.Builder problem =
        new RandomProblem(random, stops, 0.03).withWorkingDay(0.02).toBuilder();
    if (problem.getVehicleTypesCount() == 0) {
      problem
          .clearCapacity()
          .addVehicleTypesBuilder()
          .setId("roomy")
          .setCount(random.nextInt(1, 4));
    }
    return problem.build();
  }

  /** A problem that the paper's algorithms take. */
  public static Problem plain(Random random, int stops) {
    return new RandomProblem(random, stops, 0).build();
  }

  private Problem withWorkingDay(double richness) {
    return new RandomWorkingDay(random, this, richness).addTo(build());
  }

  RandomMap map() {
    return map;
  }

  /** A moment of the problem's clock. */
  double time(int sinceDawn) {
    return dawn + sinceDawn;
  }

  private Problem build() {
    Problem.Builder problem = Problem.newBuilder().setTravel(map.travel());
    for (int s = 0; s < stopCount; s++) {
      problem.addStops(stop(s));
    }
    if (traits.isEmpty()) {
      return problem.setDepot(map.location(0)).addAllCapacity(capacity()).build();
    }
    int types = traits.contains(Trait.MIXED_FLEET) ? 2 + random.nextInt(random.nextInt(1, 9)) : 1;
    for (int t = 0; t < types; t++) {
      problem.addVehicleTypes(type(t, types));
    }
    if (!problem.getVehicleTypesList().stream().allMatch(VehicleType::hasStart)) {
      problem.setDepot(map.location(0));
    }
    return problem.build();
  }

  private Stop stop(int number) {
    int place = random.nextInt(8) == 0 ? random.nextInt(DEPOTS + stopCount) : DEPOTS + number;
    Stop.Builder stop = Stop.newBuilder().setId("s" + number).setLocation(map.location(place));
    if (random.nextInt(10) > 0) {
      stop.addAllDemand(amounts(0, random.nextInt(30) == 0 ? 40 : 10));
    }
    if (often(Trait.PICKUPS)) {
      stop.addAllPickup(amounts(0, 10));
    }
    if (often(Trait.SERVICE)) {
      stop.setServiceTime(random.nextInt(200) / 10.0);
    }
    int windows =
        often(Trait.SEVERAL_WINDOWS) ? random.nextInt(2, 5) : often(Trait.WINDOWS) ? 1 : 0;
    for (int w = 0; w < windows; w++) {
      stop.addTimeWindows(window(random.nextInt(400), random.nextInt(150 / windows)));
    }
    if (often(Trait.SKILLS)) {
      stop.addAllSkills(skills(0.3));
    }
    if (often(Trait.OPTIONAL)) {
      stop.setPenalty(random.nextInt(20) == 0 ? 1e6 : random.nextInt(12) * 10 * map.speed());
    }
    return stop.build();
  }

  private VehicleType type(int number, int types) {
    VehicleType.Builder type = VehicleType.newBuilder().setId("t" + number);
    if (random.nextInt(10) > 0) {
      type.addAllCapacity(capacity());
    }
    if (often(Trait.COUNTS)) {
      type.setCount(1 + random.nextInt(2 + stopCount / (3 * types)));
    }
    if (often(Trait.OPEN_ENDS) && random.nextBoolean()) {
      type.setOpenStart(true);
    } else if (often(Trait.DEPOTS)) {
      type.setStart(depot());
    }
    if (often(Trait.OPEN_ENDS)) {
      type.setOpenEnd(true);
    } else if (often(Trait.DEPOTS)) {
      type.setEnd(depot());
    }
    if (often(Trait.SHIFTS)) {
      type.setShift(window(random.nextInt(150), random.nextInt(100, 500)));
    }
    if (traits.contains(Trait.SKILLS)) {
      type.addAllSkills(skills(0.7));
    }
    return limited(priced(type)).build();
  }

  private VehicleType.Builder priced(VehicleType.Builder type) {
    if (often(Trait.FIXED_COST)) {
      type.setFixedCost(random.nextInt(200) * map.speed());
    }
    if (often(Trait.DISTANCE_COST)) {
      type.setCostPerDistance(random.nextInt(6) / 2.0);
    }
    if (often(Trait.TIME_COST)) {
      type.setCostPerTime(random.nextInt(1, 20) / 10.0);
    }
    return type;
  }

  private VehicleType.Builder limited(VehicleType.Builder type) {
    if (often(Trait.MAX_STOPS)) {
      type.setMaxStops(random.nextInt(1, 7));
    }
    if (often(Trait.MAX_DISTANCE)) {
      type.setMaxDistance(random.nextInt(60, 300) * map.speed());
    }
    if (often(Trait.MAX_DURATION)) {
      type.setMaxDuration(random.nextInt(60, 350));
    }
    return type;
  }

  private boolean often(Trait trait) {
    return traits.contains(trait) && random.nextInt(10) < 7;
  }

  Location depot() {
    return map.location(random.nextInt(DEPOTS));
  }

  private List<Double> capacity() {
    return amounts(8, random.nextInt(4) == 0 ? 300 : 30);
  }

  List<Double> amounts(int least, int bound) {
    return IntStream.range(0, dimensions)
        .mapToObj(d -> random.nextInt(least, bound) / partsOfOne)
        .toList();
  }

  private List<String> skills(double chance) {
    return SKILLS.stream().filter(skill -> random.nextDouble() < chance).toList();
  }

  TimeWindow window(int start, int length) {
    TimeWindow.Builder window = TimeWindow.newBuilder().setStart(dawn + start);
    return (random.nextInt(10) == 0 ? window : window.setEnd(dawn + start + length)).build();
  }
}
