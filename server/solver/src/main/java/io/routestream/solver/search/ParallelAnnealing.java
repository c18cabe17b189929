package io.routestream.solver.search;

import io.routestream.solver.model.Score;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.search.state.SearchState;
import io.routestream.solver.stage.StageContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A solve's threads, annealing one region together. In each round every thread takes its own share
 * of the routes for a fixed number of iterations; then the shares are joined and dealt anew.
 * Threads share nothing within a round, so the result does not depend on their speeds. A region
 * that cannot be shared is annealed by each thread on its own, and the best result counts.
 */
final class ParallelAnnealing {
  /** Hears of each better state of a region. */
  interface Listener {
    /** Returns whether the cycle should go on. */
    boolean improved(Subproblem region, Score score);
  }

  /** With fewer routes or stops than this for each thread, too many good moves cross a border. */
  private static final int FEWEST_ROUTES_PER_SHARE = 5;

  private static final int FEWEST_STOPS_PER_SHARE = 100;

  /** Rounds of this many iterations for each thread make joining and dealing cheap. */
  private static final int FULL_ROUND = 2000;

  /** An ejection search often succeeds within a few iterations, so its rounds are short. */
  private static final int EJECTION_ROUND = 100;

  /** Earlier in a cycle, the search is too hot to have better routes than the best state. */
  private static final double RECOMBINE_FROM = 0.5;

  private final StageContext context;
  private final CycleSchedule schedule;
  private final Decomposition decomposition;
  private final Recombination recombination;
  private final List<Annealer> annealers;

  // The cycle in progress.
  private Subproblem best;
  private Score bestScore = Score.WORST;
  private Listener listener = (region, score) -> true;
  private boolean wanted;

  ParallelAnnealing(
      StageContext context,
      SearchData data,
      CycleSchedule schedule,
      List<Annealer> annealers,
      Rng rng) {
    this.context = context;
    this.schedule = schedule;
    this.annealers = annealers;
    decomposition = new Decomposition(data, rng);
    recombination = new Recombination(data.problem());
    best = Subproblem.whole(data.problem(), context.best().routes());
  }

  /** Runs one cycle on a feasible region, and reports each better state of it. */
  void anneal(Subproblem region, Cooling cooling, SearchProgress end, Listener newListener) {
    SearchProgress begin = schedule.now();
    listener = newListener;
    wanted = true;
    annealers.forEach(a -> a.state().beginCycle(cooling.relaxes(), cooling.isOverbooked()));
    best = region;
    state(0).load(region);
    boolean ejecting = cooling.aim() == Cooling.Aim.PLACE_ALL;
    bestScore = ejecting ? Score.WORST : state(0).best().score();
    int stops = region.stopCount(context.problem());
    int shares = ejecting ? 1 : shareCount(region, stops);
    List<Subproblem> dealt = shares > 1 ? decomposition.split(region, shares) : List.of(region);
    if (dealt.size() == 1) {
      shares = 1;
      dealt = Collections.nCopies(annealers.size(), region);
    }
    int workers = dealt.size();
    double fraction = 0;
    do {
      long perThread =
          Math.max(stops / shares, Math.min(FULL_ROUND, schedule.iterations() / (100L * workers)));
      round(
          workers,
          dealt,
          ejecting ? Math.min(EJECTION_ROUND, stops) : Math.min(FULL_ROUND, perThread),
          cooling,
          fraction);
      int busy = workers;
      if (shares > 1) {
        dealt = decomposition.split(join(workers), shares);
        workers = dealt.size();
      } else {
        dealt = List.of();
        compare(workers);
      }
      if (fraction >= RECOMBINE_FROM && !ejecting) {
        IntStream.range(0, busy).forEach(this::recombine);
      }
      fraction = schedule.now().fractionOf(begin, end);
    } while (wanted && fraction < 1 && schedule.mayGoOn());
  }

  private int shareCount(Subproblem region, int stops) {
    int most =
        Math.min(region.routes().size() / FEWEST_ROUTES_PER_SHARE, stops / FEWEST_STOPS_PER_SHARE);
    return Math.max(1, Math.min(annealers.size(), most));
  }

  /** Lets each worker iterate, after taking up its newly dealt share if there are any. */
  private void round(
      int workers, List<Subproblem> dealt, long perThread, Cooling cooling, double fraction) {
    long total = Math.min(perThread * workers, context.iterationsLeft());
    int[] done = new int[workers];
    context.inParallel(
        workers,
        i -> {
          if (!dealt.isEmpty()) {
            annealers.get(i).load(dealt.get(i));
          }
          int quota = (int) ((total + i) / workers);
          done[i] = annealers.get(i).anneal(quota, cooling, fraction, context::shouldStop);
        });
    schedule.count(Arrays.stream(done).sum());
  }

  /** Reports the shares' best states if together they gain, and returns their present ones. */
  private Subproblem join(int workers) {
    List<SearchState> states = annealers.stream().limit(workers).map(Annealer::state).toList();
    Score score = states.stream().map(s -> s.best().score()).reduce(Score::plus).orElseThrow();
    if (score.beats(bestScore)) {
      report(Subproblem.union(states.stream().map(s -> s.best().subproblem()).toList()), score);
    }
    return Subproblem.union(states.stream().map(s -> s.editor().toSubproblem()).toList());
  }

  private void compare(int workers) {
    for (int i = 0; i < workers; i++) {
      if (state(i).best().score().beats(bestScore)) {
        report(state(i).best().subproblem(), state(i).best().score());
      }
    }
  }

  private void recombine(int worker) {
    Recombination.Gain gain = recombination.improve(best, state(worker).feasiblePart());
    if (gain != null) {
      report(gain.subproblem(), bestScore.plus(new Score(0, 0, 0, -gain.saved())));
    }
  }

  private void report(Subproblem better, Score score) {
    best = better;
    bestScore = score;
    wanted &= listener.improved(better, score);
  }

  private SearchState state(int worker) {
    return annealers.get(worker).state();
  }
}
