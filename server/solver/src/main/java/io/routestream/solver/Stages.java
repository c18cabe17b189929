package io.routestream.solver;

import io.routestream.solver.clustering.BalancedClustering;
import io.routestream.solver.linkernighan.ChainedLinKernighan;
import io.routestream.solver.linkernighan.LinKernighan;
import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Start;
import io.routestream.solver.osman.OsmanSearch;
import io.routestream.solver.osman.Savings;
import io.routestream.solver.stage.Stage;
import java.util.List;

/** Which stages make up each algorithm. */
final class Stages {
  private Stages() {}

  static List<Stage> of(Settings settings, Problem problem, Start start) {
    Stage osman = OsmanSearch.full(settings.tenureSweep());
    return switch (settings.algorithm()) {
      case BALANCED -> List.of(new BalancedClustering(), new LinKernighan());
      case OSMAN -> List.of(new Savings(), osman);
      case COMBINED -> List.of(new BalancedClustering(), new LinKernighan(), osman);
      case AUTO -> auto(problem);
    };
  }

  private static List<Stage> auto(Problem problem) {
    boolean oneRoute = PlainProblem.of(problem).fitsOneVehicle();
    return List.of(
        new BalancedClustering(),
        new LinKernighan(),
        oneRoute ? new ChainedLinKernighan() : OsmanSearch.brief());
  }
}
