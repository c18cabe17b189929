package io.routestream.solver.search;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Route;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Improves the best plan by ever longer {@link Cycles} of annealing, until told to stop. */
public final class RuinRecreateSearch implements Stage {
  private final SearchSetup setup;

  public RuinRecreateSearch(SearchSetup setup) {
    this.setup = setup;
  }

  @Override
  public StageName name() {
    return StageName.RUIN_RECREATE;
  }

  @Override
  public void run(StageContext context) {
    // Before the search is laid out, so that a huge problem never needs the memory for both.
    @Nullable List<Route> first = firstRoutes(context);
    SearchData data = setup.data(context, context::shouldStop);
    new Cycles(context, data, setup.scale(data)).run(first);
  }

  /**
   * The first cycle tries a start of its own, which later ones keep only if it has won. Null if
   * there is none.
   */
  private @Nullable List<Route> firstRoutes(StageContext context) {
    if (setup.isPlainButForFleet()) {
      PlainProblem plain = PlainProblem.of(context.problem());
      List<Route> savings = RadialSavings.of(plain, context::shouldStop);
      if (savings.size() <= plain.vehicles()) {
        context.offer(savings);
        return savings;
      }
    }
    return null;
  }
}
