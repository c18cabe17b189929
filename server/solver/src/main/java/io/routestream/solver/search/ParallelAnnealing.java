package io.routestream.solver.search;

import io.routestream.solver.model.Score;
import io.routestream.solver.search.constraints.CostScale;
import io.routestream.solver.search.constraints.SearchState;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.stage.StageContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * A solve's threads, annealing one region together. In each round every thread takes its own share
 * of the routes for a fixed number of iterations; then the shares are joined and dealt anew.
 * Threads share nothing within a round, so the result does not depend on their speeds. A region too
 * small to share is annealed by each thread on its own, and the best result counts.
 */
final class ParallelAnnealing {
  /** With fewer routes or stops than this for each thread, too many good moves cross a border. */
  private static final int FEWEST_ROUTES_PER_SHARE = 5;

  private static final int FEWEST_STOPS_PER_SHARE = 100;

  /** Rounds of this many iterations for each thread make joining and dealing cheap. */
  private static final int FULL_ROUND = 2000;

  private final StageContext context;
  private final CycleSchedule schedule;
  private final Decomposition decomposition;
  private final List<Annealer> annealers = new ArrayList<>();

  // The cycle in progress.
  private Score bestScore = Score.WORST;
  private Consumer<Subproblem> improved = part -> {};

  ParallelAnnealing(
      StageContext context, SearchData data, CycleSchedule schedule, SplittableRandom random) {
    this.context = context;
    this.schedule = schedule;
    decomposition = new Decomposition(data, new Rng(random.split()));
    CostScale scale = new CostScale(data);
    do {
      annealers.add(new Annealer(data, scale, context.start(), new Rng(random.split())));
    } while (annealers.size() < context.threads() && !context.shouldStop());
  }

  /** Runs one cycle on a feasible region, and reports each better state of it. */
  void anneal(
      Subproblem region, Cooling cooling, SearchProgress end, Consumer<Subproblem> listener) {
    SearchProgress begin = schedule.now();
    improved = listener;
    annealers.forEach(a -> a.state().setTerms(cooling.relaxed(), cooling.shedLargeStops()));
    state(0).load(region);
    bestScore = state(0).best().score();
    int shares = shareCount(region);
    int stops = region.stopCount();
    List<Subproblem> dealt =
        shares > 1
            ? decomposition.split(region, shares)
            : Collections.nCopies(annealers.size(), region);
    int workers = dealt.size();
    double fraction = 0;
    do {
      long perThread =
          Math.max(stops / shares, Math.min(FULL_ROUND, schedule.iterations() / (100L * workers)));
      round(workers, dealt, Math.min(FULL_ROUND, perThread), cooling.at(fraction));
      if (shares > 1) {
        dealt = decomposition.split(join(workers), shares);
        workers = dealt.size();
      } else {
        dealt = List.of();
        compare(workers);
      }
      fraction = schedule.now().fractionOf(begin, end);
    } while (fraction < 1 && context.iterationsLeft() > 0 && !context.shouldStop());
  }

  private int shareCount(Subproblem region) {
    int most =
        Math.min(
            region.routes().size() / FEWEST_ROUTES_PER_SHARE,
            region.stopCount() / FEWEST_STOPS_PER_SHARE);
    return Math.max(1, Math.min(annealers.size(), most));
  }

  /** Lets each worker iterate, after taking up its newly dealt part if there are any. */
  private void round(
      int workers, List<Subproblem> dealt, long perThread, AnnealingParameters parameters) {
    long total = Math.min(perThread * workers, context.iterationsLeft());
    int[] done = new int[workers];
    context.inParallel(
        workers,
        i -> {
          if (!dealt.isEmpty()) {
            annealers.get(i).load(dealt.get(i));
          }
          int quota = (int) ((total + i) / workers);
          done[i] = annealers.get(i).anneal(quota, parameters, context::shouldStop);
        });
    schedule.count(Arrays.stream(done).sum());
  }

  /**
   * Reports the shares' best states if together they are a gain, and returns their present ones.
   */
  private Subproblem join(int workers) {
    List<SearchState> states = annealers.stream().limit(workers).map(Annealer::state).toList();
    Score score = states.stream().map(l -> l.best().score()).reduce(Score::plus).orElseThrow();
    if (score.beats(bestScore)) {
      bestScore = score;
      improved.accept(Subproblem.union(states.stream().map(l -> l.best().part()).toList()));
    }
    return Subproblem.union(states.stream().map(l -> l.editor().freeze()).toList());
  }

  private void compare(int workers) {
    for (int i = 0; i < workers; i++) {
      if (state(i).best().score().beats(bestScore)) {
        bestScore = state(i).best().score();
        improved.accept(state(i).best().part());
      }
    }
  }

  private SearchState state(int worker) {
    return annealers.get(worker).state();
  }
}
