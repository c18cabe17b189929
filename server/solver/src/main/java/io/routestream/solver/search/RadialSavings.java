package io.routestream.solver.search;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Route;
import io.routestream.solver.spatial.SavingsPaths;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * A start for the annealing: savings, with a surcharge on sideways travel. Good long routes are
 * slender and point at the depot, so that they serve stops on their way out and back. Annealing
 * repairs details quickly, but is slow to stretch a round route into that shape.
 */
final class RadialSavings {
  /** The surcharge grows by this much with each stop that a full vehicle serves. */
  private static final double SURCHARGE_PER_STOP = 0.04;

  private static final double MOST_SURCHARGE = 4;

  /** How many of the nearest route ends are candidates. Fewer leave more routes half full. */
  private static final int CANDIDATES = 40;

  private RadialSavings() {}

  /** Feasible routes for all stops, if there are vehicles enough. */
  static List<Route> of(PlainProblem problem, BooleanSupplier stop) {
    double demand = (double) Arrays.stream(problem.demands()).sum();
    double vehicles = Math.max(1, demand / Math.max(1, problem.capacity()));
    double surcharge = SURCHARGE_PER_STOP * problem.stopCount() / vehicles;
    SavingsPaths savings = new SavingsPaths(problem);
    savings.join(Math.min(MOST_SURCHARGE, surcharge), true, CANDIDATES, stop);
    return savings.routes();
  }
}
