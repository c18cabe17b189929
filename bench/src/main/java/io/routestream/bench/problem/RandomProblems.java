package io.routestream.bench.problem;

import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import java.util.SplittableRandom;

/** Seeded problems of any size. */
public final class RandomProblems {
  /** About eighteen stops a route. */
  private static final int USUAL_CAPACITY = 100;

  private static final int HOUR = 3600;
  private static final int TOWN_METRES = 20_000;

  private RandomProblems() {}

  /**
   * As the paper draws them: stops uniform in the unit square, the depot in its centre, whole
   * demands uniform from 1 to 10.
   */
  public static Problem uniform(int stops, int capacity, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem.Builder problem = Problem.newBuilder().setDepot(at(0.5, 0.5)).addCapacity(capacity);
    for (int i = 0; i < stops; i++) {
      problem.addStops(
          Stop.newBuilder()
              .setLocation(at(random.nextDouble(), random.nextDouble()))
              .addDemand(random.nextInt(1, 11)));
    }
    return problem.build();
  }

  public static Problem uniform(int stops, long seed) {
    return uniform(stops, USUAL_CAPACITY, seed);
  }

  /**
   * A courier's day in a square town, in metres and seconds. Every stop is one end of a shipment
   * and has a time window. There are as many vans as needed, and each shipment fits an empty one.
   */
  public static Problem shipments(int stops, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem.Builder problem = town(hours(8, 17));
    for (int i = 0; i < stops / 2; i++) {
      int opens = random.nextInt(8, 14);
      problem
          .addStops(inTown("pickup " + i, hours(opens, opens + 3), random))
          .addStops(inTown("delivery " + i, hours(opens + 1, opens + 4), random))
          .addShipmentsBuilder()
          .setPickupStopId("pickup " + i)
          .setDeliveryStopId("delivery " + i)
          .addAmount(random.nextInt(1, 31));
    }
    return problem.build();
  }

  /**
   * A day in the same town, on which every stop has a window of two to four hours. There are as
   * many vans as needed. With the same seed, a day of more stops begins with those of a day of
   * fewer.
   *
   * @param goods whether the stops get deliveries, or only a visit
   */
  public static Problem timeWindows(int stops, boolean goods, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem.Builder problem = town(hours(8, 18));
    for (int i = 0; i < stops; i++) {
      int opens = random.nextInt(8, 15);
      TimeWindow window = hours(opens, opens + random.nextInt(2, 5));
      int demand = random.nextInt(1, 6);
      problem.addStops(
          inTown("stop " + i, window, random).toBuilder().addDemand(goods ? demand : 0));
    }
    return problem.build();
  }

  private static Problem.Builder town(TimeWindow shift) {
    Problem.Builder problem =
        Problem.newBuilder().setDepot(at(TOWN_METRES / 2.0, TOWN_METRES / 2.0));
    problem.getTravelBuilder().setSpeed(10);
    problem.addVehicleTypesBuilder().addCapacity(USUAL_CAPACITY).setShift(shift);
    return problem;
  }

  private static Stop inTown(String id, TimeWindow window, SplittableRandom random) {
    return Stop.newBuilder()
        .setId(id)
        .setLocation(at(random.nextDouble(TOWN_METRES), random.nextDouble(TOWN_METRES)))
        .setServiceTime(240)
        .addTimeWindows(window)
        .build();
  }

  private static TimeWindow hours(int start, int end) {
    return TimeWindow.newBuilder().setStart(start * HOUR).setEnd(end * HOUR).build();
  }

  private static Location at(double x, double y) {
    return Location.newBuilder().setX(x).setY(y).build();
  }
}
