package io.routestream.solver;

import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.Metric;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Rounding;
import io.routestream.solver.model.SoftEnd;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.StopTimes;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.model.VehicleType.Costs;
import io.routestream.solver.model.VehicleType.RouteLimits;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded problems on a square of side 100, each with one or two features. Two depots come last. */
public enum ProblemKind {
  SHORT_ROUTES,
  LONG_ROUTES,
  ONE_WAY_STREETS,
  TIME_WINDOWS,
  SEVERAL_WINDOWS,
  COST_BY_TIME,
  MAX_DURATION,
  ROUTE_LIMITS,
  PICKUPS,
  SKILLS,
  MIXED_FLEET,
  OPTIONAL_STOPS;

  private static final TimeWindow DAY = new TimeWindow(0, 700);
  private static final double ANY = Double.POSITIVE_INFINITY;

  public Problem problem(int stopCount, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Travel travel = travel(stopCount + 2, random);
    List<Stop> stops = IntStream.range(0, stopCount).mapToObj(s -> stop(random)).toList();
    return new Problem(stops, fleet(stopCount), travel);
  }

  private Travel travel(int nodes, SplittableRandom random) {
    double[] x = random.doubles(nodes, 0, 100).toArray();
    double[] y = random.doubles(nodes, 0, 100).toArray();
    if (this != ONE_WAY_STREETS) {
      return Travel.between(x, y, Metric.EUCLIDEAN, Rounding.NONE, 1);
    }
    double[][] ways = new double[nodes][nodes];
    for (int a = 0; a < nodes; a++) {
      for (int b = 0; b < nodes; b++) {
        ways[a][b] = a == b ? 0 : Math.hypot(x[a] - x[b], y[a] - y[b]) + random.nextDouble(4);
      }
    }
    return PlainProblems.matrix(ways);
  }

  private Stop stop(SplittableRandom random) {
    Amounts amount =
        this == PICKUPS
            ? Amounts.of(random.nextInt(1, 20), random.nextInt(1, 20))
            : Amounts.of(random.nextInt(1, 20));
    boolean collected = this == PICKUPS && random.nextInt(3) == 0;
    return new Stop(
        collected ? Amounts.NONE : amount,
        collected ? amount : Amounts.NONE,
        StopTimes.of(0, 10),
        windows(random),
        this == SKILLS && random.nextInt(3) == 0 ? Set.of("s" + random.nextInt(2)) : Set.of(),
        this == OPTIONAL_STOPS ? random.nextDouble(25) : Stop.REQUIRED,
        0,
        0,
        SoftEnd.NONE);
  }

  private List<TimeWindow> windows(SplittableRandom random) {
    double opens = random.nextDouble(100, 400);
    return switch (this) {
      case TIME_WINDOWS, COST_BY_TIME -> List.of(new TimeWindow(opens, opens + 60));
      case SEVERAL_WINDOWS ->
          List.of(new TimeWindow(opens, opens + 30), new TimeWindow(opens + 120, opens + 150));
      default -> Stop.ANY_TIME;
    };
  }

  private List<VehicleType> fleet(int depot) {
    int any = VehicleType.UNLIMITED;
    Costs plain = Costs.DISTANCE;
    RouteLimits none = RouteLimits.NONE;
    return switch (this) {
      case SHORT_ROUTES -> List.of(type(any, 60, depot, Set.of(), plain, none));
      case LONG_ROUTES -> List.of(type(any, 400, depot, Set.of(), plain, none));
      case COST_BY_TIME -> List.of(type(any, 150, depot, Set.of(), new Costs(0, 0, 1), none));
      case MAX_DURATION ->
          List.of(type(any, 300, depot, Set.of(), plain, new RouteLimits(1000, ANY, 320)));
      case ROUTE_LIMITS ->
          List.of(type(any, 300, depot, Set.of(), plain, new RouteLimits(14, 290, ANY)));
      case SKILLS ->
          List.of(
              type(any, 150, depot, Set.of("s0"), plain, none),
              type(any, 150, depot, Set.of("s1"), plain, none));
      case MIXED_FLEET ->
          List.of(
              type(any, 60, depot, Set.of(), new Costs(20, 1, 0), none),
              type(4, 150, depot + 1, Set.of(), new Costs(60, 1.2, 0), none),
              type(2, 300, depot, Set.of(), new Costs(150, 1.5, 0), none));
      default -> List.of(type(any, 150, depot, Set.of(), plain, none));
    };
  }

  private VehicleType type(
      int count, long room, int depot, Set<String> skills, Costs costs, RouteLimits limits) {
    Amounts capacity = this == PICKUPS ? Amounts.of(room, room) : Amounts.of(room);
    boolean timed = this == TIME_WINDOWS || this == SEVERAL_WINDOWS || this == COST_BY_TIME;
    TimeWindow shift = timed ? DAY : TimeWindow.ALWAYS;
    return new VehicleType(count, capacity, depot, depot, shift, skills, costs, limits);
  }
}
