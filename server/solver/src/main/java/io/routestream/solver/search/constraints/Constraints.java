package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Anchor;
import io.routestream.solver.model.Break;
import io.routestream.solver.model.Commitment;
import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Objective;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.SoftEnd;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.StopTimes;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.model.VehicleType.RouteLimits;
import io.routestream.solver.search.routes.LegTable;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The constraints that a problem needs, and no others. The quickest to refuse come first. */
final class Constraints {
  private final LinkedRoutes routes;
  private final SearchData data;
  private final Problem problem;
  private final List<Constraint> all = new ArrayList<>();
  private VehicleTimes @Nullable [] times;
  private @Nullable TimeConstraint time;
  private @Nullable Constraint balanced;

  Constraints(LinkedRoutes routes, ProposedRoute proposal) {
    this.routes = routes;
    data = routes.data();
    problem = data.problem();
    addTime(proposal);
    addLoads();
    addRouteLimits();
    addFleetRules();
    addWorkCost();
    addReassignmentCost();
    addCostOfLeavingAgain();
  }

  Constraint[] toArray() {
    return all.toArray(Constraint[]::new);
  }

  /** The first of all, if there is one. */
  @Nullable TimeConstraint time() {
    return time;
  }

  /** The one whose total is to be kept even, if any. */
  @Nullable Constraint balanced() {
    return balanced;
  }

  private void addTime(ProposedRoute proposal) {
    boolean evenDurations = problem.objective().balance() == Objective.Balance.DURATION;
    if (evenDurations
        || Stream.of(Feature.TIME_WINDOWS, Feature.SHIFTS, Feature.BREAKS).anyMatch(data::has)
        || Stream.of(Feature.SOFT_ENDS, Feature.RELEASE_TIMES).anyMatch(data::has)
        || problem.reloadPlaces().stream().anyMatch(p -> !p.windows().equals(Stop.ANY_TIME))
        || anyType(t -> Double.isFinite(t.limits().duration()) || t.costs().overtime().costs())) {
      time = new TimeConstraint(routes, proposal, times());
      add(time, evenDurations);
    }
  }

  /** The tightest dimension needs no constraint if its load only ever falls along a route. */
  private void addLoads() {
    for (int dimension = 0; dimension < problem.dimensions(); dimension++) {
      int d = dimension;
      long demands = problem.stops().stream().mapToLong(stop -> stop.demand().get(d)).sum();
      long rises =
          problem.stops().stream().mapToLong(stop -> stop.pickup().get(d)).sum()
              + problem.shipments().stream().mapToLong(shipment -> shipment.amount().get(d)).sum();
      boolean covered = d == data.tightestDimension() && rises == 0 && !data.has(Feature.RELOADS);
      if (!covered
          && (problem.hasAnchors() || anyType(type -> type.capacity().get(d) < demands + rises))) {
        all.add(new LoadConstraint(routes, d));
      }
    }
  }

  private void addRouteLimits() {
    boolean evenStops = problem.objective().balance() == Objective.Balance.STOPS;
    if (evenStops
        || anyType(type -> type.limits().stops() - problem.done(type).stops() < data.stopCount())) {
      LegSum.Amount stops =
          withPast(Anchor.Totals::stops, (type, from, to) -> routes.isStop(to) ? 1 : 0);
      add(LegSum.limited(routes, stops, type -> type.limits().stops(), 1), evenStops);
    }
    if (anyType(type -> Double.isFinite(type.limits().distance()))) {
      LegTable[] tables =
          problem.vehicleTypes().stream().map(data.legs()::distances).toArray(LegTable[]::new);
      LegSum.Amount distance =
          withPast(
              Anchor.Totals::distance,
              (type, from, to) -> tables[type].between(routes.site(from), routes.site(to)));
      all.add(LegSum.limited(routes, distance, type -> type.limits().distance(), data.spacing()));
    }
    if (anyType(type -> Double.isFinite(type.limits().drivingTime()))) {
      VehicleTimes[] vehicles = times();
      LegSum.Amount drive =
          withPast(
              Anchor.Totals::drivingTime,
              (type, from, to) -> vehicles[type].drive(routes.site(from), routes.site(to)));
      all.add(LegSum.limited(routes, drive, t -> t.limits().drivingTime(), data.spacingTime()));
    }
    if (anyType(type -> type.mayReload() && type.limits().reloads() < RouteLimits.NONE.reloads())) {
      LegSum.Amount reloads =
          withPast(Anchor.Totals::reloads, (type, from, to) -> routes.isReload(to) ? 1 : 0);
      all.add(LegSum.limited(routes, reloads, type -> type.limits().reloads(), 0.2));
    }
  }

  /** The leg to an anchor stands for all that its vehicle has done. */
  private LegSum.Amount withPast(ToDoubleFunction<Anchor.Totals> past, LegSum.Amount amount) {
    if (!problem.hasAnchors()) {
      return amount;
    }
    return (type, from, to) -> {
      Anchor anchor = routes.isStop(to) ? data.stop(to).anchor() : null;
      return anchor == null ? amount.of(type, from, to) : past.applyAsDouble(anchor.done());
    };
  }

  private void addFleetRules() {
    boolean restrictsReloads =
        data.has(Feature.RELOADS)
            && anyType(
                t -> !t.mayReload() || t.reloadPlaces().size() < problem.reloadPlaces().size());
    if ((data.has(Feature.MIXED_FLEET) && data.has(Feature.SKILLS))
        || restrictsReloads
        || problem.hasAnchors()) {
      all.add(LegSum.forbidding(routes, (type, from, to) -> mayVisit(type, to) ? 0 : 1));
    }
    // This may be relaxed, since some stops can only be served together.
    if (data.has(Feature.IMPASSABLE_ARCS)) {
      all.add(LegSum.limited(routes, this::impassable, type -> 0, 1));
    }
  }

  /** The cost of time that is spent neither driving nor waiting, where routes may differ in it. */
  private void addWorkCost() {
    Set<Double> rates = new HashSet<>();
    problem
        .vehicleTypes()
        .forEach(t -> rates.add(t.costs().perTime() + t.costs().perServiceTime()));
    boolean varies =
        rates.size() > 1
            || data.has(Feature.BREAKS)
            || data.has(Feature.RELOADS)
            || problem.stops().stream().map(Stop::times).anyMatch(StopTimes::vary);
    if (!varies || rates.equals(Set.of(0.0))) {
      return;
    }
    VehicleTimes[] vehicles = times();
    double[] least = new double[routes.nodeCount()];
    Arrays.setAll(least, node -> routes.isStop(node) ? data.leastServiceCost(node) : 0);
    double[] breaks = new double[vehicles.length];
    Arrays.setAll(breaks, t -> data.type(t).breaks().stream().mapToDouble(Break::duration).sum());
    all.add(
        LegSum.costing(
            routes,
            (type, from, to) -> {
              VehicleType.Costs costs = vehicles[type].type().costs();
              double rate = costs.perTime() + (routes.isStop(to) ? costs.perServiceTime() : 0);
              return routes.isActivity(to)
                  ? rate * vehicles[type].work(routes.site(from), routes.site(to)) - least[to]
                  : rate * breaks[type];
            }));
  }

  private void addReassignmentCost() {
    if (problem.hasReassignmentCosts()) {
      Commitment[] commitments = new Commitment[routes.nodeCount()];
      Arrays.setAll(
          commitments,
          node -> routes.isStop(node) ? data.stop(node).commitment() : Commitment.NONE);
      all.add(LegSum.costing(routes, (type, from, to) -> commitments[to].costOn(type)));
    }
  }

  /**
   * The other constraints charge for a vehicle's idle time at its end in any case. Charging it once
   * more for going out again makes the difference between the two choices true.
   */
  private void addCostOfLeavingAgain() {
    double[] costs = problem.vehicleTypes().stream().mapToDouble(this::idleCost).toArray();
    if (Arrays.stream(costs).anyMatch(cost -> cost > 0)) {
      all.add(
          LegSum.costing(
              routes,
              (type, from, to) ->
                  from == data.type(type).start() && routes.isActivity(to) ? costs[type] : 0));
    }
  }

  private double idleCost(VehicleType type) {
    Anchor anchor = problem.anchor(type);
    if (anchor == null) {
      return 0;
    }
    double free = type.shift().start() + problem.times(type.start(), type).service();
    SoftEnd overtime = type.costs().overtime();
    return type.costs().perTime() * anchor.idleTime()
        + overtime.cost(free)
        - overtime.cost(free - anchor.idleTime());
  }

  private boolean mayVisit(int type, int node) {
    if (routes.isReload(node)) {
      VehicleType vehicle = data.type(type);
      return vehicle.mayReload()
          && vehicle.reloadPlaces().contains(routes.site(node) - data.stopCount());
    }
    return !routes.isStop(node) || data.canServe(type, node);
  }

  private double impassable(int type, int from, int to) {
    Travel travel = problem.travel(data.type(type));
    return Double.isFinite(travel.legDistance(routes.site(from), routes.site(to))) ? 0 : 1;
  }

  private void add(Constraint constraint, boolean isBalanced) {
    all.add(constraint);
    balanced = isBalanced ? constraint : balanced;
  }

  private VehicleTimes[] times() {
    if (times == null) {
      times = VehicleTimes.of(data);
    }
    return times;
  }

  private boolean anyType(Predicate<VehicleType> test) {
    return problem.vehicleTypes().stream().anyMatch(test);
  }
}
