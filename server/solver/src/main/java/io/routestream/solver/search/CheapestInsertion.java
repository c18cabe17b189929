package io.routestream.solver.search;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Start;
import io.routestream.solver.search.constraints.CostScale;
import io.routestream.solver.search.constraints.SearchState;
import io.routestream.solver.search.operators.Construction;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The first plan where the paper's method does not apply: the locked beginnings, what still fits of
 * the earlier plan, and then each other stop in its cheapest place, the required ones first.
 */
public final class CheapestInsertion implements Stage {
  @Override
  public StageName name() {
    return StageName.INSERTION;
  }

  @Override
  public void run(StageContext context) {
    Problem problem = context.problem();
    Start start = context.start();
    SearchData data = new SearchData(problem, context.neighbours());
    SearchState state = new SearchState(data, new CostScale(data), start);
    state.load(Subproblem.whole(problem, start.lockedRoutes()));
    Construction construction =
        new Construction(state, new Rng(new SplittableRandom(context.seed())));
    start.routes().forEach(construction::adopt);
    for (boolean required : List.of(true, false)) {
      for (int stop = 0; stop < problem.stopCount(); stop++) {
        if (context.abandoned()) {
          return;
        }
        if (state.required(stop) == required) {
          construction.insert(stop);
        }
      }
    }
    context.offer(state.editor().freeze().routes());
  }
}
