package io.routestream.solver.search.routes;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.VehicleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A share of a plan that can be improved without regard to the rest. Immutable. */
public final class Subproblem {
  private final List<Route> routes;
  private final int[] unassigned;
  private final int[] spare;

  /**
   * Takes over the arrays.
   *
   * @param spare for each vehicle type, how many more routes the part may open
   */
  public Subproblem(List<Route> routes, int[] unassigned, int[] spare) {
    this.routes = List.copyOf(routes);
    this.unassigned = unassigned;
    this.spare = spare;
  }

  /** The whole plan that these routes make. */
  public static Subproblem whole(Problem problem, List<Route> routes) {
    boolean[] served = new boolean[problem.stopCount()];
    // No plan has more routes than stops, which also keeps sums of counts from overflowing.
    int[] spare =
        problem.vehicleTypes().stream()
            .mapToInt(VehicleType::count)
            .map(count -> Math.min(count, served.length))
            .toArray();
    for (Route route : routes) {
      spare[route.vehicleType()]--;
      for (int i = 0; i < route.size(); i++) {
        served[route.activity(i)] = true;
      }
    }
    return new Subproblem(
        routes, IntStream.range(0, served.length).filter(s -> !served[s]).toArray(), spare);
  }

  /** The given parts together; there is at least one. */
  public static Subproblem union(List<Subproblem> parts) {
    List<Route> routes = new ArrayList<>();
    int[] spare = new int[parts.get(0).spare.length];
    for (Subproblem part : parts) {
      routes.addAll(part.routes);
      Arrays.setAll(spare, type -> spare[type] + part.spare[type]);
    }
    return new Subproblem(
        routes, parts.stream().flatMapToInt(Subproblem::unassigned).toArray(), spare);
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

  public int stopCount() {
    return unassigned.length + routes.stream().mapToInt(Route::size).sum();
  }
}
