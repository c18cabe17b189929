package io.routestream.solver.osman;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Route;
import io.routestream.solver.spatial.Neighbours;
import io.routestream.solver.spatial.Shortlist;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;

/** One run of the search with one tenure. It advances in turns, on one thread at a time. */
final class TabuSearch {
  /** A gain below this share of the first cost may be rounding error. */
  private static final double NOISE = 1e-12;

  private final WorkingPlan plan;
  private final Vicinity vicinity;
  private final TabuList tabuList;
  private final MoveCache cache;
  private final RouteTwoOpt twoOpt;
  private final Tenure tenure;
  private final Effort effort;
  private final Shortlist insertion = new Shortlist(1);
  private final double noise;
  private final Route[] best;

  /** The routes that differ from {@link #best}, so that a new best copies only those. */
  private final BitSet changed = new BitSet();

  private double bestCost;
  private int evaluatedRoutes;
  private long iteration;
  private long bestIteration;

  TabuSearch(
      PlainProblem problem,
      Neighbours neighbours,
      List<Route> start,
      Tenure tenure,
      Effort effort) {
    this.tenure = tenure;
    this.effort = effort;
    plan = new WorkingPlan(problem, start);
    vicinity = new Vicinity(problem.travel(), plan, neighbours);
    tabuList = new TabuList(problem.stopCount(), start.size());
    Interchanges interchanges = new Interchanges(problem, plan, vicinity, tabuList);
    cache = new MoveCache(interchanges, vicinity, start.size());
    twoOpt = new RouteTwoOpt(problem.travel(), plan, vicinity);
    best = start.toArray(Route[]::new);
    bestCost = plan.cost();
    noise = NOISE * bestCost;
  }

  /** Goes on until it has done about this much work or this many iterations, or has to stop. */
  void advance(long work, long iterations, BooleanSupplier stop) {
    long workLimit = vicinity.work() + work;
    long first = iteration;
    while (!finished()
        && vicinity.work() < workLimit
        && iteration - first < iterations
        && !stop.getAsBoolean()) {
      if (settingUp()) {
        cache.evaluate(evaluatedRoutes++, iteration);
      } else {
        iterate();
      }
    }
  }

  boolean finished() {
    boolean spent = vicinity.work() >= effort.work() && iteration > 0;
    return !settingUp()
        && (cache.isEmpty() || spent || iteration - bestIteration >= effort.patience());
  }

  long iterations() {
    return iteration;
  }

  double bestCost() {
    return bestCost;
  }

  List<Route> best() {
    return List.of(best);
  }

  /** Pricing the first plan may take half the work, and then the search makes do with that. */
  private boolean settingUp() {
    return evaluatedRoutes < plan.routeCount() && vicinity.work() < effort.work() / 2;
  }

  /** When every move is tabu, the iteration passes and brings their expiry nearer. */
  private void iterate() {
    double aspiration = bestCost - noise - plan.cost();
    Move move = cache.bestAdmissible(iteration, aspiration);
    if (move != null) {
      make(move);
      tabuList.forbidReturn(move, iteration, tenure.at(iteration, plan.usedRoutes()));
      cache.update(move, iteration + 1);
    }
    iteration++;
    if (plan.cost() < bestCost - noise) {
      bestCost = plan.cost();
      bestIteration = iteration;
      changed.stream().forEach(route -> best[route] = plan.toRoute(route));
      changed.clear();
    }
  }

  private void make(Move move) {
    plan.remove(move.stop());
    if (move.otherStop() != Move.NULL_STOP) {
      plan.remove(move.otherStop());
      insert(move.otherStop(), move.route());
    }
    insert(move.stop(), move.otherRoute());
    twoOpt.improve(move.route(), move.otherStop());
    twoOpt.improve(move.otherRoute(), move.stop());
    changed.set(move.route());
    changed.set(move.otherRoute());
  }

  private void insert(int stop, int route) {
    vicinity.findInsertions(stop, route, insertion);
    plan.insert(stop, route, insertion.item(0));
  }
}
