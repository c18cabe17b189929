package io.routestream.solver;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Start;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.List;
import java.util.stream.IntStream;

/** Which stages make up each algorithm. */
final class Stages {
  private Stages() {}

  static List<Stage> of(Settings settings, Problem problem, Start start) {
    return List.of(new RoutePerStop());
  }

  /** The simplest feasible plan. */
  private static final class RoutePerStop implements Stage {
    @Override
    public StageName name() {
      return StageName.INSERTION;
    }

    @Override
    public void run(StageContext context) {
      context.offer(
          IntStream.range(0, context.problem().stopCount())
              .mapToObj(stop -> new Route(0, new int[] {stop}))
              .toList());
    }
  }
}
