package io.routestream.solver;

import io.routestream.solver.clustering.BalancedClustering;
import io.routestream.solver.clustering.CurveClustering;
import io.routestream.solver.linkernighan.ChainedLinKernighan;
import io.routestream.solver.linkernighan.LinKernighan;
import io.routestream.solver.model.Feature;
import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Start;
import io.routestream.solver.osman.OsmanSearch;
import io.routestream.solver.osman.Savings;
import io.routestream.solver.search.CheapestInsertion;
import io.routestream.solver.search.RuinRecreateSearch;
import io.routestream.solver.search.SearchSetup;
import io.routestream.solver.stage.Stage;
import java.util.List;
import java.util.Set;

/** Which stages make up each algorithm. */
final class Stages {
  /** From this many stops on, Lin-Kernighan beats ruin-and-recreate on a single route. */
  private static final int LONG_TOUR = 30;

  /** From this many stops on, the paper's stages only hold up the better plan of the search. */
  private static final int HUGE = 200_000;

  private Stages() {}

  static List<Stage> of(Settings settings, Problem problem, Start start) {
    Stage osman = OsmanSearch.full(settings.tenureSweep());
    return switch (settings.algorithm()) {
      case BALANCED -> List.of(new BalancedClustering(), new LinKernighan());
      case OSMAN -> List.of(new Savings(), osman);
      case COMBINED -> List.of(new BalancedClustering(), new LinKernighan(), osman);
      case AUTO -> auto(problem, start);
    };
  }

  private static List<Stage> auto(Problem problem, Start start) {
    Set<Feature> features = Feature.of(problem, start);
    SearchSetup setup = new SearchSetup(features);
    Stage search = new RuinRecreateSearch(setup);
    if (!features.isEmpty()) {
      return List.of(new CheapestInsertion(setup), search);
    }
    if (isOneLongTour(problem)) {
      return List.of(new BalancedClustering(), new LinKernighan(), new ChainedLinKernighan());
    }
    if (problem.stopCount() >= HUGE) {
      return List.of(new CurveClustering(), search);
    }
    return List.of(new BalancedClustering(), new LinKernighan(), OsmanSearch.brief(), search);
  }

  /**
   * With coordinates, a second route never saves distance, so one that holds everything is best.
   */
  private static boolean isOneLongTour(Problem problem) {
    return problem.stopCount() >= LONG_TOUR
        && PlainProblem.of(problem).fitsOneVehicle()
        && (problem.travel().hasCoordinates() || problem.vehicleTypes().get(0).count() == 1);
  }
}
