package io.routestream.solver.search;

import io.routestream.solver.stage.StageContext;

/**
 * Decides how long each cycle lasts. Annealing pays only at the end of a cycle, and the caller may
 * stop at any moment, so cycles start short and grow geometrically: the last finished one is never
 * much shorter than the time spent. When the solve's end is known, one cycle ends exactly there.
 */
final class CycleSchedule {
  private static final double FIRST_SWEEPS = 8;

  /**
   * Each cycle ends this many times later than the last. More is better at the end, worse between.
   */
  private static final double GROWTH = 5;

  /** The same where the solve may end with any cycle, and a long one would overshoot its aim. */
  private static final double SLOW_GROWTH = 2.5;

  /** Past this length, several cycles find more than a longer one. */
  private static final double MOST_SWEEPS = 20_000;

  /** The same limit for small problems, which grows with their size. */
  private static final double SWEEPS_PER_STOP = 40;

  /** Where vehicles differ in size, more and shorter cycles try more choices of them. */
  private static final double MIXED_SWEEPS_PER_STOP = 15;

  private final StageContext context;
  private final int stopCount;
  private final double growth;
  private final double mostSweeps;
  private final double firstProgress;
  private long iterations;

  CycleSchedule(StageContext context, boolean capacitiesDiffer) {
    this.context = context;
    stopCount = context.problem().stopCount();
    growth = context.wantsFrequentEstimates() ? SLOW_GROWTH : GROWTH;
    double perStop = capacitiesDiffer ? MIXED_SWEEPS_PER_STOP : SWEEPS_PER_STOP;
    mostSweeps = Math.min(MOST_SWEEPS, perStop * stopCount);
    firstProgress = context.progress();
  }

  void count(long done) {
    iterations += done;
    context.countIterations(done);
  }

  /** Whether the solve has time and iterations left. */
  boolean mayGoOn() {
    return context.iterationsLeft() > 0 && !context.shouldStop();
  }

  long iterations() {
    return iterations;
  }

  SearchProgress now() {
    return new SearchProgress((double) iterations, context.progress());
  }

  /** When a cycle that begins now should end. */
  SearchProgress nextEnd() {
    SearchProgress now = now();
    if (iterations == 0) {
      return new SearchProgress(FIRST_SWEEPS * stopCount, 1);
    }
    double latest = now.iterations() + mostSweeps * stopCount;
    if (now.progress() == 0) {
      return new SearchProgress(Math.min(latest, growth * now.iterations()), 1);
    }
    double progress = 1;
    while (progress / growth > now.progress() * Math.sqrt(growth)) {
      progress /= growth;
    }
    return new SearchProgress(latest, progress);
  }

  /** About how many sweeps will be done from now until a moment. */
  double sweepsUntil(SearchProgress end) {
    SearchProgress now = now();
    double ahead = end.iterations() - now.iterations();
    if (iterations > 0 && now.progress() > firstProgress) {
      double pace = now.iterations() / (now.progress() - firstProgress);
      ahead = Math.min(ahead, pace * (end.progress() - now.progress()));
    }
    return Math.max(0, ahead) / stopCount;
  }
}
