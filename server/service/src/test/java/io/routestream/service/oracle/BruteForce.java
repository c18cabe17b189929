package io.routestream.service.oracle;

import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Tries every route of a tiny problem, and every way to deal routes out to the vehicles. */
public final class BruteForce {
  /** The worth of a plan, with its routes for failure messages. */
  public record Optimum(int missing, double cost, String routes) {}

  private record Option(int stopSet, List<String> ids, double cost) {}

  private final Problem problem;
  private final int sets;
  private final Set<String> servable = new HashSet<>();

  /** For each set of stops, the least cost of serving just these with the vehicles so far. */
  private double[] least;

  private String[] routes;

  public BruteForce(SolveRequest request) {
    problem = request.getProblem();
    sets = 1 << problem.getStopsCount();
    least = new double[sets];
    routes = new String[sets];
    Arrays.fill(least, 1, sets, Double.POSITIVE_INFINITY);
    routes[0] = "";
    for (VehicleType type : Verifier.fleet(problem)) {
      List<Option> options = new ArrayList<>();
      extend(type, new ArrayList<>(), 0, options);
      int free = type.hasCount() ? type.getCount() : Integer.MAX_VALUE;
      for (Route locked : request.getStart().getLockedRoutesList()) {
        if (locked.getVehicleType().equals(type.getId())) {
          addVehicle(type, options, Verifier.ids(locked));
          free--;
        }
      }
      for (int vehicle = 0; vehicle < Math.min(free, problem.getStopsCount()); vehicle++) {
        addVehicle(type, options, List.of());
      }
    }
  }

  /** Whether any feasible route visits the stop. */
  public boolean servable(String stopId) {
    return servable.contains(stopId);
  }

  public Optimum optimum() {
    return IntStream.range(0, sets)
        .filter(set -> Double.isFinite(least[set]))
        .mapToObj(this::leavingTheRest)
        .min(Comparator.comparingInt(Optimum::missing).thenComparingDouble(Optimum::cost))
        .orElseThrow();
  }

  private Optimum leavingTheRest(int served) {
    int missing = 0;
    double cost = least[served];
    for (int s = 0; s < problem.getStopsCount(); s++) {
      if ((served >> s & 1) == 0) {
        missing += problem.getStops(s).hasPenalty() ? 0 : 1;
        cost += problem.getStops(s).getPenalty();
      }
    }
    return new Optimum(missing, cost, routes[served]);
  }

  /** Goes on from infeasible routes too, since one more stop may be a short cut. */
  private void extend(VehicleType type, List<Stop> route, int stopSet, List<Option> feasible) {
    for (int s = 0; s < problem.getStopsCount(); s++) {
      if ((stopSet >> s & 1) == 0) {
        route.add(problem.getStops(s));
        Journey journey = new Journey(problem, type, route);
        if (journey.broken().isEmpty()) {
          List<String> ids = route.stream().map(Stop::getId).toList();
          feasible.add(new Option(stopSet | 1 << s, ids, journey.cost()));
          servable.addAll(ids);
        }
        extend(type, route, stopSet | 1 << s, feasible);
        route.remove(route.size() - 1);
      }
    }
  }

  /** A vehicle without a locked beginning may also stay at home. */
  private void addVehicle(VehicleType type, List<Option> options, List<String> beginning) {
    double[] next = least.clone();
    String[] nextRoutes = routes.clone();
    if (!beginning.isEmpty()) {
      Arrays.fill(next, Double.POSITIVE_INFINITY);
    }
    for (Option option : options) {
      if (!option.ids().stream().limit(beginning.size()).toList().equals(beginning)) {
        continue;
      }
      for (int set = 0; set < sets; set++) {
        int both = set | option.stopSet();
        if ((set & option.stopSet()) == 0 && least[set] + option.cost() < next[both]) {
          next[both] = least[set] + option.cost();
          nextRoutes[both] = routes[set] + type.getId() + option.ids();
        }
      }
    }
    least = next;
    routes = nextRoutes;
  }
}
