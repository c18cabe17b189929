package io.routestream.solver;

import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.Metric;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Rounding;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Plain capacitated problems for tests. The last node is the depot. */
public final class PlainProblems {
  /** Where the nodes are. */
  public enum Layout {
    UNIFORM,
    TINY,
    HUGE,
    ONE_POINT,
    LINE,
    CROWDS,
    /** A matrix that breaks the triangle inequality, with entries from zero to a billion. */
    WILD_MATRIX;

    public Travel travel(int nodes, SplittableRandom random) {
      double[] x = random.doubles(nodes).toArray();
      double[] y = random.doubles(nodes).toArray();
      return switch (this) {
        case UNIFORM -> points(x, y);
        case TINY -> points(times(x, 0x1p-20), times(y, 0x1p-20));
        case HUGE -> points(times(x, 0x1p30), times(y, 0x1p30));
        case ONE_POINT -> points(new double[nodes], new double[nodes]);
        case LINE -> points(x, new double[nodes]);
        case CROWDS -> points(snapped(x), snapped(y));
        case WILD_MATRIX -> wildMatrix(nodes, random);
      };
    }
  }

  /** What the stops ask for, and what a vehicle holds. */
  public enum Loads {
    LIGHT(1, 10, 50),
    LONG_ROUTES(1, 10, 500),
    ANY_SIZE(0, 100, 100),
    JUST_OVER_HALF(51, 51, 100),
    JUST_OVER_A_THIRD(34, 34, 100),
    FULL(7, 7, 7),
    NOTHING(0, 0, 0),
    NO_LIMIT(1, 10, Amounts.UNLIMITED);

    private final long least;
    private final long most;
    private final long capacity;

    Loads(long least, long most, long capacity) {
      this.least = least;
      this.most = most;
      this.capacity = capacity;
    }
  }

  private PlainProblems() {}

  public static Problem random(int stops, Layout layout, Loads loads, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Travel travel = layout.travel(stops + 1, random);
    return of(travel, loads.capacity, random.longs(stops, loads.least, loads.most + 1).toArray());
  }

  /** Stops at the given places on a line, and the depot at zero. */
  public static Problem onLine(double[] places, long capacity, long... demands) {
    int nodes = places.length + 1;
    return of(points(Arrays.copyOf(places, nodes), new double[nodes]), capacity, demands);
  }

  public static Problem of(Travel travel, long capacity, long... demands) {
    List<Stop> stops = Arrays.stream(demands).mapToObj(Stop::withDemand).toList();
    return new Problem(stops, List.of(VehicleType.unlimited(capacity, demands.length)), travel);
  }

  public static Problem withOneVehicle(Problem problem) {
    return withVehicles(problem, 1);
  }

  public static Problem withVehicles(Problem problem, int count) {
    VehicleType t = problem.vehicleTypes().get(0);
    VehicleType few =
        new VehicleType(
            count, t.capacity(), t.start(), t.end(), t.shift(), t.skills(), t.costs(), t.limits());
    return new Problem(problem.stops(), List.of(few), problem.travel());
  }

  public static Travel points(double[] x, double[] y) {
    return Travel.between(x, y, Metric.EUCLIDEAN, Rounding.NONE, 1);
  }

  public static Travel matrix(double[][] distances) {
    return Travel.byMatrix(firstNumbers(distances.length), distances, distances, null, 1);
  }

  public static int[] firstNumbers(int count) {
    return IntStream.range(0, count).toArray();
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }

  private static double[] snapped(double[] values) {
    return Arrays.stream(values).map(value -> Math.floor(3 * value)).toArray();
  }

  private static Travel wildMatrix(int nodes, SplittableRandom random) {
    double[][] distances = new double[nodes][nodes];
    for (int a = 0; a < nodes; a++) {
      for (int b = 0; b < a; b++) {
        distances[a][b] = random.nextInt(20) == 0 ? 1e9 : random.nextInt(100) / 10.0;
        distances[b][a] = distances[a][b];
      }
    }
    return matrix(distances);
  }
}
