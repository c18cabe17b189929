package io.routestream.solver.search;

import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.stage.StageContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * Anneals small pieces of the best plan anew, and keeps only what gains. A cycle on the whole plan
 * must take its good and its bad luck together; here each piece keeps the best of many tries.
 */
final class Restarts {
  /** A piece has at least a number of stops from this range. */
  private static final int FEWEST_STOPS = 40;

  private static final int MOST_STOPS = 100;

  /** A piece is annealed for a number of sweeps from this range. */
  private static final int FEWEST_SWEEPS = 60;

  private static final int MOST_SWEEPS = 200;

  private final StageContext context;
  private final SearchData data;
  private final CycleSchedule schedule;
  private final List<Annealer> annealers;
  private final Rng rng;
  private final Decomposition decomposition;
  private final Recombination recombination;

  Restarts(
      StageContext context,
      SearchData data,
      CycleSchedule schedule,
      List<Annealer> annealers,
      Rng rng) {
    this.context = context;
    this.data = data;
    this.schedule = schedule;
    this.annealers = annealers;
    this.rng = rng;
    decomposition = new Decomposition(data, rng);
    recombination = new Recombination(data.problem());
  }

  /** Improves a whole plan until a point of the search. */
  void anywhere(Subproblem whole, SearchProgress end) {
    run(whole, () -> rng.below(data.stopCount()), end);
  }

  /** The same, with pieces around each of the given stops in turn. There is at least one. */
  void around(int[] stops, Subproblem whole, SearchProgress end) {
    run(
        whole,
        IntStream.iterate(0, i -> (i + 1) % stops.length).map(i -> stops[i]).iterator()::nextInt,
        end);
  }

  private void run(Subproblem whole, IntSupplier centres, SearchProgress end) {
    SearchProgress begin = schedule.now();
    Subproblem plan = whole;
    while (schedule.now().fractionOf(begin, end) < 1 && schedule.mayGoOn()) {
      annealPieces(plan, centres);
      Subproblem before = plan;
      // Pieces may overlap. A later one then gains only where the earlier ones changed nothing.
      for (Annealer annealer : annealers) {
        plan = improved(plan, annealer.state().best().subproblem());
        plan = improved(plan, annealer.state().feasiblePart());
      }
      if (plan != before) {
        context.offer(plan.routes());
      }
    }
  }

  /** Gives each thread a piece of its own, and the same number of iterations. */
  private void annealPieces(Subproblem plan, IntSupplier centres) {
    int stops = between(FEWEST_STOPS, MOST_STOPS);
    List<Subproblem> pieces =
        annealers.stream().map(a -> decomposition.piece(plan, centres.getAsInt(), stops)).toList();
    int threads = pieces.size();
    long sweep = pieces.stream().mapToLong(piece -> piece.stopCount(data.problem())).sum();
    int sweeps = between(FEWEST_SWEEPS, MOST_SWEEPS);
    long total = Math.min(sweeps * sweep, context.iterationsLeft());
    Cooling cooling = Cooling.of(data, sweeps, 0);
    long[] done = new long[threads];
    context.inParallel(
        threads,
        i ->
            done[i] =
                annealers
                    .get(i)
                    .cycle(pieces.get(i), cooling, (total + i) / threads, context::shouldStop));
    schedule.count(Arrays.stream(done).sum());
  }

  private Subproblem improved(Subproblem plan, Subproblem piece) {
    Recombination.Gain gain = recombination.improve(plan, piece);
    return gain == null ? plan : gain.subproblem();
  }

  private int between(int least, int most) {
    return least + rng.below(most - least + 1);
  }
}
