package io.routestream.service.oracle;

import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tries every route of a tiny problem, and every way to deal routes out to the vehicles. Of routes
 * with reloads it tries those with at most two, with a stop between them. The optimum counts a
 * reload only where it is locked or the route is infeasible without it, and not as a short cut or
 * as padding.
 */
public final class BruteForce {
  private static final int MOST_RELOADS = 2;

  /** The worth of a plan, with its routes for failure messages. */
  public record Optimum(PlanMerit merit, String routes) {}

  private record Candidate(
      int stopSet,
      List<String> names,
      Journey journey,
      double cost,
      double measure,
      int lastNeedlessReload) {}

  /** Of plans that agree in all of this, the one with the cheapest routes is best. */
  private record PlanShape(int routes, double sum, double squares) {
    PlanShape with(double measure) {
      return new PlanShape(routes + 1, sum + measure, squares + measure * measure);
    }
  }

  private record Partial(double cost, List<Candidate> routes) {}

  private final Problem problem;
  private final Catalogue catalogue;
  private final List<Activity> activities;
  private final List<Route> locks;
  private final Map<String, List<Candidate>> candidates = new HashMap<>();

  public BruteForce(SolveRequest request) {
    problem = request.getProblem();
    catalogue = new Catalogue(problem);
    activities = catalogue.activities();
    locks = request.getStart().getLockedRoutesList();
  }

  /** Whether no route was left out. */
  public boolean isExhaustive() {
    return catalogue.fleet().stream().allMatch(type -> mostReloads(type) == 0);
  }

  /** Whether any feasible route visits the stop. */
  public boolean servable(String stopId) {
    return catalogue.fleet().stream()
        .flatMap(type -> candidatesOf(type).stream())
        .anyMatch(route -> route.names().contains(stopId));
  }

  public Optimum optimum() {
    List<Map<PlanShape, Partial>> bySet = noPlans();
    bySet.get(0).put(new PlanShape(0, 0, 0), new Partial(0, List.of()));
    for (VehicleType type : catalogue.fleet()) {
      int free = type.hasCount() ? type.getCount() : Integer.MAX_VALUE;
      for (Route locked : locks) {
        if (locked.getVehicleType().equals(type.getId())) {
          bySet = withVehicle(bySet, candidatesOf(type), Verifier.names(locked));
          free--;
        }
      }
      for (int vehicle = 0; vehicle < Math.min(free, problem.getStopsCount()); vehicle++) {
        bySet = withVehicle(bySet, candidatesOf(type), List.of());
      }
    }
    List<Optimum> plans = new ArrayList<>();
    for (int set = 0; set < bySet.size(); set++) {
      for (Partial partial : bySet.get(set).values()) {
        plans.add(leavingTheRest(set, partial.routes()));
      }
    }
    return Collections.min(
        plans,
        Comparator.comparing(
            Optimum::merit, PlanMerit.BEFORE_COST.thenComparingDouble(PlanMerit::cost)));
  }

  private Optimum leavingTheRest(int served, List<Candidate> routes) {
    List<Stop> left =
        IntStream.range(0, problem.getStopsCount())
            .filter(s -> (served >> s & 1) == 0)
            .mapToObj(problem::getStops)
            .toList();
    return new Optimum(
        PlanMerit.of(problem, routes.stream().map(Candidate::journey).toList(), left),
        routes.stream()
            .map(route -> route.journey().type().getId() + route.names())
            .toList()
            .toString());
  }

  /** Goes on from infeasible routes too, since one more stop may be a short cut. */
  private void extend(
      VehicleType type, List<Activity> route, int stopSet, List<Candidate> feasible) {
    boolean mayReload =
        route.size() - Integer.bitCount(stopSet) < mostReloads(type)
            && (route.isEmpty() || !route.get(route.size() - 1).isReload());
    for (int a = 0; a < activities.size(); a++) {
      Activity next = activities.get(a);
      if (next.isOpenTo(type) && (next.isReload() ? mayReload : (stopSet >> a & 1) == 0)) {
        int longer = next.isReload() ? stopSet : stopSet | 1 << a;
        route.add(next);
        Journey journey = new Journey(catalogue, type, route);
        if (!journey.isPastMending()) {
          if (longer != 0 && journey.cargo().shipmentsAreWhole() && journey.broken().isEmpty()) {
            List<String> names = route.stream().map(Activity::name).toList();
            double measure = PlanMerit.measure(problem.getObjective(), journey);
            feasible.add(
                new Candidate(
                    longer,
                    names,
                    journey,
                    journey.cost(),
                    measure,
                    lastNeedlessReload(type, route)));
          }
          extend(type, route, longer, feasible);
        }
        route.remove(route.size() - 1);
      }
    }
  }

  /** Its position, or -1. */
  private int lastNeedlessReload(VehicleType type, List<Activity> route) {
    for (int i = route.size() - 1; i >= 0; i--) {
      List<Activity> without = new ArrayList<>(route);
      if (without.remove(i).isReload()
          && new Journey(catalogue, type, without).broken().isEmpty()) {
        return i;
      }
    }
    return -1;
  }

  private List<Candidate> candidatesOf(VehicleType type) {
    return candidates.computeIfAbsent(
        type.getId(),
        id -> {
          List<Candidate> feasible = new ArrayList<>();
          extend(type, new ArrayList<>(), 0, feasible);
          return feasible;
        });
  }

  private static int mostReloads(VehicleType type) {
    int allowed = type.hasMaxReloads() ? type.getMaxReloads() : Integer.MAX_VALUE;
    return type.getReloadPlaceIdsCount() == 0 ? 0 : Math.min(MOST_RELOADS, allowed);
  }

  /** A vehicle without a locked beginning may also stay at home. */
  private List<Map<PlanShape, Partial>> withVehicle(
      List<Map<PlanShape, Partial>> bySet, List<Candidate> routes, List<String> beginning) {
    List<Map<PlanShape, Partial>> next = noPlans();
    for (int set = 0; set < bySet.size() && beginning.isEmpty(); set++) {
      next.get(set).putAll(bySet.get(set));
    }
    for (Candidate route : routes) {
      if (!route.names().stream().limit(beginning.size()).toList().equals(beginning)
          || route.lastNeedlessReload() >= beginning.size()) {
        continue;
      }
      for (int set = 0; set < bySet.size(); set++) {
        if ((set & route.stopSet()) == 0) {
          Map<PlanShape, Partial> both = next.get(set | route.stopSet());
          bySet.get(set).forEach((shape, partial) -> add(both, shape, partial, route));
        }
      }
    }
    return next;
  }

  private static void add(
      Map<PlanShape, Partial> plans, PlanShape shape, Partial partial, Candidate route) {
    PlanShape longer = shape.with(route.measure());
    double cost = partial.cost() + route.cost();
    Partial known = plans.get(longer);
    if (known == null || cost < known.cost()) {
      plans.put(
          longer,
          new Partial(cost, Stream.concat(partial.routes().stream(), Stream.of(route)).toList()));
    }
  }

  private List<Map<PlanShape, Partial>> noPlans() {
    return Stream.<Map<PlanShape, Partial>>generate(HashMap::new)
        .limit(1L << problem.getStopsCount())
        .toList();
  }
}
