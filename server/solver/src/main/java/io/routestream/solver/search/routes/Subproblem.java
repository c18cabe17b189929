package io.routestream.solver.search.routes;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A share of a plan that can be improved without regard to the rest. Immutable. */
public final class Subproblem {
  private final List<Route> routes;
  private final int[] unassigned;
  private final int[] spare;
  private final int spareRoutes;

  /**
   * Takes over the arrays.
   *
   * @param unassigned of a shipment, both stops or neither
   * @param spare for each vehicle type, how many more routes the subproblem may open
   * @param spareRoutes how many more it may open in all
   */
  public Subproblem(List<Route> routes, int[] unassigned, int[] spare, int spareRoutes) {
    this.routes = List.copyOf(routes);
    this.unassigned = unassigned;
    this.spare = spare;
    this.spareRoutes = spareRoutes;
  }

  /** The whole plan that these routes make. */
  public static Subproblem whole(Problem problem, List<Route> routes) {
    boolean[] served = new boolean[problem.activityCount()];
    // No plan has more routes than stops, which also keeps sums of counts from overflowing.
    int[] spare =
        problem.vehicleTypes().stream()
            .mapToInt(type -> Math.min(type.count(), problem.stopCount()))
            .toArray();
    for (Route route : routes) {
      spare[route.vehicleType()]--;
      for (int i = 0; i < route.size(); i++) {
        served[route.activity(i)] = true;
      }
    }
    int[] unassigned = IntStream.range(0, problem.stopCount()).filter(s -> !served[s]).toArray();
    return new Subproblem(routes, unassigned, spare, Integer.MAX_VALUE / 2);
  }

  /** The given subproblems together; there is at least one. */
  public static Subproblem union(List<Subproblem> shares) {
    List<Route> routes = new ArrayList<>();
    int[] spare = new int[shares.get(0).spare.length];
    for (Subproblem share : shares) {
      routes.addAll(share.routes);
      Arrays.setAll(spare, type -> spare[type] + share.spare[type]);
    }
    return new Subproblem(
        routes,
        shares.stream().flatMapToInt(Subproblem::unassigned).toArray(),
        spare,
        shares.stream().mapToInt(Subproblem::spareRoutes).sum());
  }

  /** The same subproblem, which may never have more routes than it has now. */
  public Subproblem withNoMoreRoutes() {
    return new Subproblem(routes, unassigned, spare, 0);
  }

  /** The same unassigned stops and spare vehicles, with the given routes. */
  public Subproblem with(List<Route> driven) {
    return new Subproblem(driven, unassigned, spare, spareRoutes);
  }

  public List<Route> routes() {
    return routes;
  }

  public IntStream unassigned() {
    return Arrays.stream(unassigned);
  }

  public int spare(int type) {
    return spare[type];
  }

  public int spareRoutes() {
    return spareRoutes;
  }

  public int stopCount(Problem problem) {
    return unassigned.length + routes.stream().mapToInt(route -> route.stopCount(problem)).sum();
  }
}
