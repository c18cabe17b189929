package io.routestream.solver.osman;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Route;
import java.util.Arrays;
import java.util.List;

/**
 * The routes that one tabu search changes. Each is a path with the depot at both ends, and its leg
 * i leads from position i to position i + 1. A route that has lost all its stops keeps its number.
 */
final class WorkingPlan {
  private final PlainProblem problem;
  private final int[][] paths;
  private final double[][] legs;
  private final double[] lengths;
  private final long[] loads;
  private final int[] routeOf;
  private final int[] positionOf;
  private double cost;
  private int usedRoutes;

  /** A copy of routes that are not empty. */
  WorkingPlan(PlainProblem problem, List<Route> routes) {
    this.problem = problem;
    usedRoutes = routes.size();
    paths = new int[usedRoutes][];
    legs = new double[usedRoutes][];
    lengths = new double[usedRoutes];
    loads = new long[usedRoutes];
    routeOf = new int[problem.stopCount()];
    positionOf = new int[problem.stopCount()];
    for (int r = 0; r < paths.length; r++) {
      int[] path = new int[routes.get(r).size() + 2];
      Arrays.fill(path, problem.depot());
      System.arraycopy(routes.get(r).activities(), 0, path, 1, path.length - 2);
      replace(r, path);
    }
  }

  int routeCount() {
    return paths.length;
  }

  int usedRoutes() {
    return usedRoutes;
  }

  double cost() {
    return cost;
  }

  int size(int route) {
    return paths[route].length - 2;
  }

  /** Valid until the route next changes, and not to be written to; likewise {@link #legs}. */
  int[] path(int route) {
    return paths[route];
  }

  double[] legs(int route) {
    return legs[route];
  }

  long room(int route) {
    return problem.capacity() - loads[route];
  }

  int routeOf(int stop) {
    return routeOf[stop];
  }

  int positionOf(int stop) {
    return positionOf[stop];
  }

  Route toRoute(int route) {
    return new Route(0, Arrays.copyOfRange(paths[route], 1, paths[route].length - 1));
  }

  /** Takes the stop out of its route. Until it is inserted again, nothing else may ask for it. */
  void remove(int stop) {
    int[] old = paths[routeOf[stop]];
    int[] path = Arrays.copyOf(old, old.length - 1);
    int position = positionOf[stop];
    System.arraycopy(old, position + 1, path, position, path.length - position);
    usedRoutes -= path.length == 2 ? 1 : 0;
    replace(routeOf[stop], path);
    routeOf[stop] = -1;
  }

  void insert(int stop, int route, int leg) {
    int[] old = paths[route];
    int[] path = Arrays.copyOf(old, old.length + 1);
    System.arraycopy(old, leg + 1, path, leg + 2, old.length - leg - 1);
    path[leg + 1] = stop;
    usedRoutes += old.length == 2 ? 1 : 0;
    replace(route, path);
  }

  /** The 2-opt move: reverses the stops between two legs. */
  void reverseBetween(int route, int firstLeg, int lastLeg) {
    int[] path = paths[route].clone();
    for (int position = firstLeg + 1; position <= lastLeg; position++) {
      path[position] = paths[route][firstLeg + 1 + lastLeg - position];
    }
    replace(route, path);
  }

  private void replace(int route, int[] path) {
    paths[route] = path;
    legs[route] = new double[path.length - 1];
    double length = 0;
    for (int leg = 0; leg < path.length - 1; leg++) {
      legs[route][leg] = problem.travel().distance(path[leg], path[leg + 1]);
      length += legs[route][leg];
    }
    cost += length - lengths[route];
    lengths[route] = length;
    loads[route] = 0;
    for (int position = 1; position < path.length - 1; position++) {
      routeOf[path[position]] = route;
      positionOf[path[position]] = position;
      loads[route] += problem.demand(path[position]);
    }
  }
}
