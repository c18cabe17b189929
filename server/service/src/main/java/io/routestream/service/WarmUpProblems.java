package io.routestream.service;

import io.routestream.v1.Break;
import io.routestream.v1.Location;
import io.routestream.v1.Matrix;
import io.routestream.v1.Problem;
import io.routestream.v1.Rounding;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Generates the warm-up's problems, the same ones in every process. */
final class WarmUpProblems {
  private static final int MAP_SIZE = 1000;
  private static final int LARGEST_DEMAND = 100;
  private static final int DAY = 8 * MAP_SIZE;
  private static final int DEPOTS = 2;

  /** A time at which some stops have been served, and most have not. */
  static final int MID_MORNING = DAY / 4;

  private final Random random = new Random(1);

  /** Each runs code that the others do not. */
  enum ProblemShape {
    PLAIN,
    TIME_WINDOWS,
    /** An asymmetric matrix, several windows, pickups, two dimensions, fixed costs, two depots. */
    MATRIX_FLEET,
    SHIPMENTS_AND_BREAKS
  }

  /** Compiled code is thrown away at a branch that it has never seen, so the problems vary. */
  Problem next(ProblemShape shape, int stops, int stopsPerRoute) {
    double capacity = stopsPerRoute * LARGEST_DEMAND / 2.0;
    return switch (shape) {
      case PLAIN, TIME_WINDOWS -> oneDepot(stops, capacity, shape == ProblemShape.TIME_WINDOWS);
      case MATRIX_FLEET -> matrixFleet(stops, capacity);
      case SHIPMENTS_AND_BREAKS -> shipmentsAndBreaks(stops, capacity);
    };
  }

  private Problem oneDepot(int stops, double capacity, boolean timeWindows) {
    boolean named = random.nextBoolean();
    Problem.Builder problem = Problem.newBuilder().setDepot(location()).addCapacity(capacity);
    if (random.nextBoolean()) {
      problem.getTravelBuilder().setRounding(Rounding.ROUNDING_NEAREST);
    }
    for (int i = 0; i < stops; i++) {
      Stop.Builder stop =
          Stop.newBuilder().setId(named ? "s" + i : "").setLocation(location()).addDemand(amount());
      if (timeWindows) {
        stop.setServiceTime(MAP_SIZE / 50.0).addTimeWindows(window(0, 5 * MAP_SIZE));
      }
      problem.addStops(stop);
    }
    return problem.build();
  }

  private Problem matrixFleet(int stops, double capacity) {
    List<Location> places = Stream.generate(this::location).limit(DEPOTS + (long) stops).toList();
    Problem.Builder problem = Problem.newBuilder();
    problem.getTravelBuilder().setDurations(matrix(places));
    if (random.nextBoolean()) {
      problem.getTravelBuilder().setDistances(matrix(places));
    }
    for (int depot = 0; depot < DEPOTS; depot++) {
      problem.addVehicleTypes(
          vehicles(capacity, stops)
              .addCapacity(capacity)
              .setStart(Location.newBuilder().setIndex(depot)));
    }
    for (int i = 0; i < stops; i++) {
      Stop.Builder stop = stop(i, Location.newBuilder().setIndex(DEPOTS + i).build());
      if (random.nextInt(5) == 0) {
        stop.addPickup(amount()).addPickup(amount());
      } else {
        stop.addDemand(amount()).addDemand(amount());
      }
      for (int w = random.nextInt(3); w > 0; w--) {
        stop.addTimeWindows(window((w - 1) * DAY / 2, DAY / 4));
      }
      problem.addStops(stop);
    }
    return problem.build();
  }

  /** Half of the stops are the ends of shipments. */
  private Problem shipmentsAndBreaks(int stops, double capacity) {
    Problem.Builder problem = Problem.newBuilder().setDepot(location());
    Break.Builder lunch =
        Break.newBuilder().setDuration(DAY / 16.0).addTimeWindows(window(DAY / 3, DAY / 8));
    problem.addVehicleTypes(vehicles(capacity, stops).addBreaks(lunch));
    for (int i = 0; i < stops; i++) {
      Stop.Builder stop = stop(i, location());
      if (i % 4 < 2) {
        stop.addDemand(amount());
      } else if (i % 4 == 3) {
        problem
            .addShipmentsBuilder()
            .setPickupStopId(problem.getStops(i - 1).getId())
            .setDeliveryStopId(stop.getId())
            .addAmount(amount());
      }
      problem.addStops(i % 2 == 0 ? stop : stop.addTimeWindows(window(DAY / 8, DAY / 2)));
    }
    return problem.build();
  }

  private static VehicleType.Builder vehicles(double capacity, int stops) {
    return VehicleType.newBuilder()
        .setCount(stops / 8)
        .addCapacity(capacity)
        .setFixedCost(MAP_SIZE)
        .setShift(TimeWindow.newBuilder().setEnd(DAY));
  }

  private static Stop.Builder stop(int number, Location location) {
    return Stop.newBuilder().setId("s" + number).setLocation(location).setServiceTime(DAY / 100.0);
  }

  /** Straight lines, each lengthened by a detour of its own. */
  private Matrix matrix(List<Location> places) {
    Matrix.Builder matrix = Matrix.newBuilder();
    for (Location from : places) {
      Matrix.Row.Builder row = Matrix.Row.newBuilder();
      for (Location to : places) {
        double straight = Math.hypot(from.getX() - to.getX(), from.getY() - to.getY());
        row.addValues(Math.rint(straight * random.nextDouble(1, 1.3)));
      }
      matrix.addRows(row);
    }
    return matrix.build();
  }

  private TimeWindow window(int earliestStart, int spread) {
    double start = earliestStart + random.nextInt(spread);
    return TimeWindow.newBuilder().setStart(start).setEnd(start + 1.5 * MAP_SIZE).build();
  }

  private double amount() {
    return 1 + random.nextInt(LARGEST_DEMAND);
  }

  private Location location() {
    return Location.newBuilder()
        .setX(random.nextInt(MAP_SIZE))
        .setY(random.nextInt(MAP_SIZE))
        .build();
  }
}
