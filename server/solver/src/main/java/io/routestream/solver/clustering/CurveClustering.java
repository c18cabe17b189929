package io.routestream.solver.clustering;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.stream.IntStream;

/**
 * Offers the quickest of first plans: it fills vehicles with the stops in the order of their
 * numbers, which follow a space-filling curve.
 */
public final class CurveClustering implements Stage {
  @Override
  public StageName name() {
    return StageName.CLUSTERING;
  }

  @Override
  public void run(StageContext context) {
    PlainProblem problem = PlainProblem.of(context.problem());
    context.offer(problem.cutIntoRoutes(IntStream.range(0, problem.stopCount()).toArray()));
  }
}
