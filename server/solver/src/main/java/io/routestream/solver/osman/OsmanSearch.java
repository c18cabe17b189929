package io.routestream.solver.osman;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Route;
import io.routestream.solver.spatial.Neighbours;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Improves the best plan by Osman's tabu search. It never adds a route.
 *
 * <p>The runs of a tenure sweep, one to a thread, advance side by side in turns of equal work.
 * Plans are offered and runs replaced only between turns, so the threads' speed decides nothing.
 */
public final class OsmanSearch implements Stage {
  /** A turn's work, which keeps the offer that follows it to a small share of the time. */
  private static final long TURN_WORK_PER_STOP = 200;

  /** In shorter turns, the threads would mostly wait for each other. */
  private static final long LEAST_TURN_WORK = 400_000;

  private final boolean sweep;
  private final IntFunction<Effort> effortForStops;

  private OsmanSearch(boolean sweep, IntFunction<Effort> effortForStops) {
    this.sweep = sweep;
    this.effortForStops = effortForStops;
  }

  /** The paper's search: one run with the formula's tenure, or one for each tenure of the sweep. */
  public static OsmanSearch full(boolean tenureSweep) {
    return new OsmanSearch(tenureSweep, Effort::full);
  }

  /** One run that takes the quick gains and then hands over, after a fixed amount of work. */
  public static OsmanSearch brief() {
    return new OsmanSearch(false, Effort::brief);
  }

  @Override
  public StageName name() {
    return StageName.OSMAN;
  }

  @Override
  public void run(StageContext context) {
    List<Route> start = context.best().routes();
    if (start.size() < 2) {
      return;
    }
    Neighbours neighbours = context.neighbours();
    PlainProblem problem = PlainProblem.of(context.problem());
    int stops = problem.stopCount();
    Effort effort = effortForStops.apply(stops);
    Iterator<Tenure> tenures = tenures(stops, start.size(), context.seed()).iterator();
    List<TabuSearch> runs = new ArrayList<>();
    double offeredCost = context.best().cost();
    while (context.iterationsLeft() > 0 && !context.shouldStop()) {
      if (tenures.hasNext() && runs.size() < context.threads()) {
        runs.add(new TabuSearch(problem, neighbours, start, tenures.next(), effort));
        continue;
      }
      if (runs.isEmpty()) {
        return;
      }
      takeTurn(runs, Math.max(LEAST_TURN_WORK, TURN_WORK_PER_STOP * stops), context);
      TabuSearch leader = Collections.min(runs, Comparator.comparingDouble(TabuSearch::bestCost));
      if (leader.bestCost() < offeredCost) {
        offeredCost = leader.bestCost();
        context.offer(leader.best());
      }
      runs.removeIf(TabuSearch::finished);
    }
  }

  private List<Tenure> tenures(int stops, int routes, long seed) {
    return sweep ? Tenure.sweep(stops, routes, seed) : List.of(Tenure.byFormula(stops, seed));
  }

  private static void takeTurn(List<TabuSearch> runs, long work, StageContext context) {
    long left = context.iterationsLeft();
    context.inParallel(
        runs.size(),
        r -> {
          TabuSearch run = runs.get(r);
          long share = left / runs.size() + (r < left % runs.size() ? 1 : 0);
          long before = run.iterations();
          run.advance(work, share, context::shouldStop);
          context.countIterations(run.iterations() - before);
        });
  }
}
