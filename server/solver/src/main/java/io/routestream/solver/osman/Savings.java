package io.routestream.solver.osman;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Route;
import io.routestream.solver.spatial.SavingsPaths;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Osman's start: {@link SavingsPaths}, with no surcharge. */
public final class Savings implements Stage {
  /** Up to here every pair of stops is a candidate. */
  private static final int MOST_EXACT_STOPS = 256;

  /** Beyond that, how many of the nearest route ends are. Fewer leave more routes half full. */
  private static final int NEIGHBOURS = 100;

  @Override
  public StageName name() {
    return StageName.SAVINGS;
  }

  @Override
  public void run(StageContext context) {
    PlainProblem problem = PlainProblem.of(context.problem());
    SavingsPaths paths = new SavingsPaths(problem);
    boolean finished = join(problem, paths, context);
    if (context.abandoned()) {
      return;
    }
    List<Route> routes = paths.routes();
    boolean usable = finished && routes.size() <= problem.vehicles();
    context.offer(usable ? routes : problem.cutIntoRoutes(paths.sequence()));
  }

  /** Returns false if it was told to stop. */
  private static boolean join(PlainProblem problem, SavingsPaths paths, StageContext context) {
    boolean mayRunOut = problem.vehicles() < problem.stopCount();
    int candidates = problem.stopCount() <= MOST_EXACT_STOPS ? MOST_EXACT_STOPS : NEIGHBOURS;
    try {
      paths.join(0, mayRunOut, candidates, context::shouldStop);
      return true;
    } catch (CancellationException stopped) {
      return false;
    }
  }
}
