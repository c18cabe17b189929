package io.routestream.solver.search;

import io.routestream.solver.evaluation.PlanAudit;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.search.constraints.CostScale;
import io.routestream.solver.search.operators.Construction;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.search.state.SearchState;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The first plan where the paper's method does not apply: the locked beginnings, what still fits of
 * the earlier plan or else of savings routes, and then each other request in its cheapest place.
 */
public final class CheapestInsertion implements Stage {
  /** Insertion leaves detours that a few sweeps remove, so they come before the plan is offered. */
  private static final int DESCENT_SWEEPS = 2;

  /** In iterations. More would hold up the first plan of a large problem. */
  private static final int LONGEST_DESCENT = 1000;

  private final SearchSetup setup;

  public CheapestInsertion(SearchSetup setup) {
    this.setup = setup;
  }

  @Override
  public StageName name() {
    return StageName.INSERTION;
  }

  @Override
  public void run(StageContext context) {
    boolean rough = SearchSetup.fewAddedStops(context) != null;
    SearchData data = rough ? setup.roughData(context) : setup.data(context, context::abandoned);
    Rng rng = new Rng(new SplittableRandom(context.seed()));
    Annealer annealer = new Annealer(data, rough ? new CostScale(data) : setup.scale(data), rng);
    SearchState state = annealer.state();
    state.load(Subproblem.whole(data.problem(), data.start().lockedRoutes()));
    Construction construction = new Construction(state, rng);
    boolean cold = data.start().routes().isEmpty();
    List<Route> earlier = cold ? SavingsStart.of(data, context::abandoned) : data.start().routes();
    earlier.forEach(construction::adopt);
    for (int stop : order(data)) {
      if (context.abandoned()) {
        return;
      }
      construction.insert(stop);
    }
    Subproblem built = state.editor().toSubproblem();
    if (cold) {
      annealer.load(built);
      int iterations = Math.min(LONGEST_DESCENT, DESCENT_SWEEPS * data.stopCount());
      annealer.anneal(iterations, Cooling.DESCENT, 0, context::shouldStop);
      built = state.best().subproblem();
    }
    context.offer(cold ? built.routes() : orEarlier(built.routes(), data));
  }

  /** The earlier plan as it is, if it is feasible and better. Adding to it need not have gained. */
  private static List<Route> orEarlier(List<Route> built, SearchData data) {
    Problem problem = data.problem();
    List<Route> earlier =
        data.start().routes().stream().filter(route -> route.stopCount(problem) > 0).toList();
    boolean better =
        Plan.of(problem, earlier).betterThan(Plan.of(problem, built))
            && new PlanAudit(problem, data.start().locked()).faultOf(earlier) == null;
    return better ? earlier : built;
  }

  /** By falling priority, and the optional stops last. */
  private static int[] order(SearchData data) {
    return IntStream.range(0, data.stopCount())
        .boxed()
        .sorted(
            Comparator.comparingInt(
                (Integer s) -> data.stop(s).required() ? -data.stop(s).priority() : 1))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
