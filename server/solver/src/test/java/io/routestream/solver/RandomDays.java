package io.routestream.solver;

import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.Break;
import io.routestream.solver.model.Metric;
import io.routestream.solver.model.Objective;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.ReloadPlace;
import io.routestream.solver.model.Rounding;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.SoftEnd;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.StopTimes;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.model.VehicleType.Costs;
import io.routestream.solver.model.VehicleType.RouteLimits;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded problems on a square of side 100 that have any chosen set of features. */
public final class RandomDays {
  /** What a problem may have beside one capacity. */
  public enum Extra {
    WINDOWS,
    SECOND_WINDOWS,
    BREAKS,
    LOAD_LIMITED_BREAK,
    SETUPS,
    SOFT_ENDS,
    COST_BY_TIME,
    MAX_DURATION,
    ROUTE_LIMITS,
    PICKUPS,
    SHIPMENTS,
    RELOADS,
    RELEASE_TIMES,
    SKILLS,
    PROFILES,
    PRIORITIES,
    FEWEST_VEHICLES,
    BALANCE
  }

  private static final double ANY = Double.POSITIVE_INFINITY;

  private final Set<Extra> extras;
  private final int stopCount;
  private final SplittableRandom random;

  private RandomDays(Set<Extra> extras, int stopCount, long seed) {
    this.extras = extras;
    this.stopCount = stopCount;
    this.random = new SplittableRandom(seed);
  }

  public static Problem of(Set<Extra> extras, int stopCount, long seed) {
    return new RandomDays(extras, stopCount, seed).problem();
  }

  /** Each extra with a chance of one in three. */
  public static Set<Extra> someExtras(SplittableRandom random) {
    Set<Extra> extras = EnumSet.allOf(Extra.class);
    extras.removeIf(extra -> random.nextInt(3) > 0);
    return extras;
  }

  private Problem problem() {
    int paired = extras.contains(Extra.SHIPMENTS) ? stopCount / 4 * 2 : 0;
    List<Stop> stops =
        IntStream.range(0, stopCount).mapToObj(s -> stop(s < paired, s % 2 == 1)).toList();
    List<Shipment> shipments =
        IntStream.range(0, paired / 2)
            .mapToObj(s -> new Shipment(2 * s, 2 * s + 1, amount()))
            .toList();
    double[] x = coordinates();
    double[] y = coordinates();
    Objective.Balance balance =
        random.nextBoolean() ? Objective.Balance.DURATION : Objective.Balance.STOPS;
    boolean fewest = extras.contains(Extra.FEWEST_VEHICLES);
    return new Problem(
        stops,
        shipments,
        List.of(new ReloadPlace(15, Stop.ANY_TIME)),
        List.of(type(0), type(1)),
        List.of(
            PlainProblems.points(x, y), Travel.between(x, y, Metric.MANHATTAN, Rounding.NONE, 1.5)),
        extras.contains(Extra.BALANCE)
            ? new Objective(fewest, balance, 5)
            : new Objective(fewest, Objective.Balance.NONE, 0));
  }

  /** The stops, a reload place and two depots. With setups, many share a place. */
  private double[] coordinates() {
    double grid = extras.contains(Extra.SETUPS) ? 25 : 0.125;
    return random.doubles(stopCount + 3, 0, 100).map(v -> grid * Math.floor(v / grid)).toArray();
  }

  private Stop stop(boolean paired, boolean second) {
    boolean collected = extras.contains(Extra.PICKUPS) && random.nextInt(3) == 0;
    StopTimes times =
        extras.contains(Extra.SETUPS)
            ? new StopTimes(8, 5, Map.of("1", StopTimes.of(3, random.nextInt(12))))
            : StopTimes.of(0, 10);
    return new Stop(
        paired || collected ? Amounts.NONE : amount(),
        collected && !paired ? amount() : Amounts.NONE,
        times,
        windows(paired && second ? 300 : 0),
        extras.contains(Extra.SKILLS) && random.nextInt(4) == 0 ? Set.of("1") : Set.of(),
        Stop.REQUIRED,
        extras.contains(Extra.PRIORITIES) ? random.nextInt(3) : 0,
        extras.contains(Extra.RELEASE_TIMES) && random.nextBoolean() ? random.nextInt(200) : 0,
        extras.contains(Extra.SOFT_ENDS) ? new SoftEnd(random.nextInt(600), 0.3) : SoftEnd.NONE);
  }

  private Amounts amount() {
    return Amounts.of(random.nextInt(1, 20), random.nextInt(1, 20));
  }

  private List<TimeWindow> windows(double later) {
    double opens = later + random.nextInt(100, 400);
    if (extras.contains(Extra.SECOND_WINDOWS) && random.nextBoolean()) {
      return List.of(new TimeWindow(opens, opens + 60), new TimeWindow(opens + 200, opens + 260));
    }
    return extras.contains(Extra.WINDOWS)
        ? List.of(new TimeWindow(opens, opens + 200))
        : Stop.ANY_TIME;
  }

  private VehicleType type(int number) {
    boolean profiled = extras.contains(Extra.PROFILES) && number == 1;
    boolean limited = extras.contains(Extra.ROUTE_LIMITS);
    boolean timed = extras.contains(Extra.COST_BY_TIME);
    long room = extras.contains(Extra.RELOADS) ? 45 : 90;
    int depot = stopCount + 1 + number;
    return new VehicleType(
        1 + stopCount / (extras.contains(Extra.PRIORITIES) ? 30 : 10),
        Amounts.of(room, room),
        depot,
        number == 0 ? depot : Travel.OPEN,
        new TimeWindow(0, 900),
        Set.of(String.valueOf(number)),
        new Costs(
            20,
            1,
            timed ? 0.5 : 0,
            timed ? 0.25 * number : 0,
            timed ? 0.25 : 0,
            extras.contains(Extra.SOFT_ENDS) ? new SoftEnd(600, 1) : SoftEnd.NONE),
        new RouteLimits(
            limited ? 7 : Integer.MAX_VALUE,
            limited ? 350 : ANY,
            extras.contains(Extra.MAX_DURATION) ? 420 : ANY,
            limited ? 320 : ANY,
            limited ? 1 : Integer.MAX_VALUE),
        profiled ? 1 : 0,
        profiled ? 0.8 : 1,
        String.valueOf(number),
        breaks(number),
        extras.contains(Extra.RELOADS) ? List.of(0) : List.of());
  }

  private List<Break> breaks(int type) {
    List<Break> breaks = new ArrayList<>();
    if (extras.contains(Extra.BREAKS)) {
      breaks.add(new Break(20, List.of(new TimeWindow(150, 180), new TimeWindow(260, 300)), null));
    }
    if (extras.contains(Extra.BREAKS) && type == 0) {
      breaks.add(new Break(30, List.of(new TimeWindow(300, 380)), null));
    }
    if (extras.contains(Extra.LOAD_LIMITED_BREAK)) {
      breaks.add(new Break(10, List.of(new TimeWindow(350, 480)), Amounts.of(30, 30)));
    }
    return breaks;
  }
}
