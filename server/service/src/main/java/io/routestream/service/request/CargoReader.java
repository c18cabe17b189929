package io.routestream.service.request;

import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.Loads;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.Stop;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out what vehicles have on board. The start's plan tells whom they loaded for. What their
 * loads hold beyond that is the goods of stops that have been cancelled since.
 */
final class CargoReader {
  private final NamedProblem named;
  private final Problem problem;
  private final boolean interchangeable;
  private final Set<Integer> served;

  /** The vehicle that has each stop's goods. */
  private final Map<Integer, Integer> carriers = new HashMap<>();

  /** {@code served} holds the stops in the past of all vehicles. */
  CargoReader(NamedProblem named, Set<Integer> served, Collection<VehicleReport> reports) {
    this.named = named;
    this.problem = named.model();
    this.interchangeable = named.interchangeableGoods();
    this.served = served;
    reports.forEach(this::claim);
  }

  /** {@code planned} is the vehicle's route in the start's plan, which may be empty. */
  Cargo read(
      int vehicle,
      PastRoute past,
      RouteProgress progress,
      io.routestream.v1.Route planned,
      VehicleReport report) {
    Route done = past.route();
    VehicleStatus given = report.given();
    Loads own = new Loads(problem, done);
    Amounts shipped =
        amounts(d -> stopsOf(done).mapToLong(stop -> problem.shippedAt(stop, d)).sum());
    Amounts collected = amounts(d -> own.after(done.size(), d));
    List<@Nullable Amounts> stated = statedLoads(past, progress.done(), planned);
    Amounts earlier = progress.asPlanLeftIt() ? units(report.earlier().getLoadList()) : null;
    Amounts before = earlier != null ? earlier : stated.get(done.size());

    Set<Integer> plannedFor = loadedFor(planned, past.totals().reloads(), report.earlier());
    if (!interchangeable
        && before != null
        && exceeds(demand(plannedFor), minus(before, collected))) {
      plannedFor.removeAll(grown(planned));
    }
    Set<Integer> loaded = loaded(vehicle, plannedFor, given);
    Amounts demand = demand(loaded);
    Amounts goods = before == null ? demand(plannedFor) : minus(before, collected);
    List<Amounts> history = history(done, own, stated, goods);

    Amounts total = units(given.getLoadList());
    if (total != null) {
      goods = minus(total, collected);
    } else if (given.getUnloaded()) {
      goods = Amounts.NONE;
    } else if (!loaded.equals(plannedFor)) {
      goods = plus(minus(goods, demand(plannedFor)), demand);
    }
    Amounts pickups = minus(collected, shipped);
    if (interchangeable) {
      return new Cargo(loaded, deliveries(done), shipped, pickups, goods, history);
    }
    // Returns make the search follow the load from stop to stop, which only a reload is worth.
    Amounts cancelled = minus(goods, demand);
    boolean reloads = problem.vehicleTypes().get(done.vehicleType()).mayReload();
    Amounts carried = plus(plus(shipped, demand), reloads ? Amounts.NONE : cancelled);
    return new Cargo(
        loaded,
        deliveries(done),
        carried,
        reloads ? plus(pickups, cancelled) : pickups,
        Amounts.NONE,
        history);
  }

  /** The caller's word on goods comes before any plan's. */
  private void claim(VehicleReport report) {
    VehicleStatus given = report.given();
    for (int i = 0; i < given.getLoadedStopIdsCount(); i++) {
      Field field = report.field().get("loaded_stop_ids").at(i);
      int stop = named.stops().find(given.getLoadedStopIds(i));
      Integer other = carriers.putIfAbsent(stop, given.getVehicle());
      if (served.contains(stop)) {
        field.fault(() -> named.mention(stop) + " has been visited already");
      } else if (other != null) {
        field.fault(
            () -> "the goods of " + named.mention(stop) + " are already on vehicle " + other);
      }
    }
  }

  private Set<Integer> loaded(int vehicle, Set<Integer> plannedFor, VehicleStatus given) {
    Set<Integer> loaded = new TreeSet<>();
    if (given.getLoadedStopIdsCount() > 0 || given.getUnloaded()) {
      given.getLoadedStopIdsList().forEach(id -> loaded.add(named.stops().find(id)));
      return loaded;
    }
    for (int stop : plannedFor) {
      if (carriers.putIfAbsent(stop, vehicle) == null) {
        loaded.add(stop);
      }
    }
    return loaded;
  }

  /** The stops with goods on the trips that have begun, and those that the plan found on board. */
  private Set<Integer> loadedFor(
      io.routestream.v1.Route planned, int reloads, VehicleStatus earlier) {
    Set<Integer> stops = new TreeSet<>();
    earlier.getLoadedStopIdsList().forEach(id -> stops.add(named.stops().find(id)));
    int trip = 0;
    for (Visit visit : planned.getVisitsList()) {
      trip += visit.getReloadPlaceId().isEmpty() ? 0 : 1;
      int stop = named.stops().find(visit.getStopId());
      if (trip <= reloads && stop != Ids.UNKNOWN && hasGoods(problem.stops().get(stop))) {
        stops.add(stop);
      }
    }
    stops.removeIf(stop -> stop == Ids.UNKNOWN || served.contains(stop));
    return stops;
  }

  private static boolean hasGoods(Stop stop) {
    return !stop.demand().isZero() || stop.releaseTime() > 0;
  }

  /** The stops that now ask for more than the plan unloads there. They must be loaded afresh. */
  private Set<Integer> grown(io.routestream.v1.Route planned) {
    Set<Integer> grown = new HashSet<>();
    Amounts before = units(planned.getStartLoadList());
    for (Visit visit : planned.getVisitsList()) {
      Amounts after = units(visit.getLoadList());
      int stop = named.stops().find(visit.getStopId());
      if (stop != Ids.UNKNOWN
          && before != null
          && after != null
          && fallsShort(before, stop, after)) {
        grown.add(stop);
      }
      before = after;
    }
    return grown;
  }

  private boolean fallsShort(Amounts before, int stop, Amounts after) {
    return IntStream.range(0, problem.dimensions())
        .anyMatch(d -> before.get(d) + change(stop, d) < after.get(d));
  }

  private Set<Integer> deliveries(Route done) {
    return stopsOf(done)
        .mapToObj(problem::shipmentOf)
        .filter(Objects::nonNull)
        .map(Shipment::delivery)
        .filter(stop -> !served.contains(stop))
        .collect(Collectors.toSet());
  }

  /**
   * The load at the start and after each past activity, as the past gives it, or else the plan
   * while the two agree, or else as follows from the load before.
   */
  private List<@Nullable Amounts> statedLoads(
      PastRoute past, io.routestream.v1.Route done, io.routestream.v1.Route planned) {
    List<Visit> plan = withoutBreaks(planned.getVisitsList());
    List<Visit> visits = withoutBreaks(past.visits());
    List<@Nullable Amounts> loads = new ArrayList<>();
    Amounts load =
        units(done.getStartLoadCount() > 0 ? done.getStartLoadList() : planned.getStartLoadList());
    loads.add(load);
    boolean agree = true;
    for (int i = 0; i < visits.size(); i++) {
      Visit visit = visits.get(i);
      agree = agree && i < plan.size() && plan.get(i).getStopId().equals(visit.getStopId());
      Amounts stated =
          units((visit.getLoadCount() == 0 && agree ? plan.get(i) : visit).getLoadList());
      int stop = named.stops().find(visit.getStopId());
      load = stated != null || load == null || stop == Ids.UNKNOWN ? stated : after(load, stop);
      loads.add(load);
    }
    return loads;
  }

  /** Where nothing is stated, the present trip has had its remaining goods on board all along. */
  private List<Amounts> history(
      Route done, Loads own, List<@Nullable Amounts> stated, Amounts goods) {
    int tripStart = done.size();
    while (tripStart > 0 && problem.isStop(done.activity(tripStart - 1))) {
      tripStart--;
    }
    List<Amounts> history = new ArrayList<>();
    for (int i = 0; i <= done.size(); i++) {
      int position = i;
      Amounts worked =
          plus(amounts(d -> own.after(position, d)), i >= tripStart ? goods : Amounts.NONE);
      history.add(Objects.requireNonNullElse(stated.get(i), worked));
    }
    return history;
  }

  private static List<Visit> withoutBreaks(List<Visit> visits) {
    return visits.stream().filter(visit -> !GivenRoutes.isBreak(visit)).toList();
  }

  private IntStream stopsOf(Route route) {
    return Arrays.stream(route.activities()).filter(problem::isStop);
  }

  private Amounts after(Amounts load, int stop) {
    return amounts(d -> load.get(d) + change(stop, d));
  }

  private long change(int stop, int d) {
    Stop visited = problem.stops().get(stop);
    return visited.pickup().get(d) + problem.shippedAt(stop, d) - visited.demand().get(d);
  }

  private Amounts demand(Set<Integer> stops) {
    return amounts(
        d -> stops.stream().mapToLong(stop -> problem.stops().get(stop).demand().get(d)).sum());
  }

  /** Null unless there is a sound amount for each dimension. */
  private @Nullable Amounts units(List<Double> load) {
    if (load.isEmpty()
        || load.size() != named.scales().size()
        || !load.stream().allMatch(Range.AMOUNT::holds)) {
      return null;
    }
    return amounts(
        d -> Math.min(Amounts.UNLIMITED / 4, named.scales().get(d).amountUnits(load.get(d))));
  }

  private boolean exceeds(Amounts one, Amounts other) {
    return !minus(one, other).isZero();
  }

  private Amounts plus(Amounts one, Amounts other) {
    return amounts(d -> one.get(d) + other.get(d));
  }

  private Amounts minus(Amounts one, Amounts other) {
    return amounts(d -> one.get(d) - other.get(d));
  }

  /** Never below zero. */
  private Amounts amounts(IntToLongFunction units) {
    return Amounts.of(problem.dimensions(), d -> Math.max(0, units.applyAsLong(d)));
  }
}
