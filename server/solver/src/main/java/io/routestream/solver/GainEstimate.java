package io.routestream.solver;

import io.routestream.solver.model.Score;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * Estimates the share of the cost that ten times as many iterations would save, from what the last
 * ones saved. It goes by iterations, so a busy machine does not mislead it. Safe for all threads.
 */
final class GainEstimate {
  /** The history that counts begins at this many times fewer iterations. */
  private static final int LOOK_BACK = 10;

  /** With fewer iterations for each stop, the history says nothing yet. */
  private static final int FEWEST_SWEEPS = 10;

  /** What the next tenfold saves, as a share of what the last one did. */
  private static final double DECAY = 0.6;

  private final int stopCount;
  private final NavigableMap<Long, Score> scoreAfter = new TreeMap<>();

  GainEstimate(int stopCount) {
    this.stopCount = stopCount;
  }

  synchronized void improved(Score score, long iterations) {
    scoreAfter.put(iterations, score);
    Long oldest = scoreAfter.floorKey(iterations / LOOK_BACK);
    if (oldest != null) {
      scoreAfter.headMap(oldest).clear();
    }
  }

  /** Empty while it is too early to say. */
  synchronized OptionalDouble after(long iterations) {
    Map.Entry<Long, Score> earlier = scoreAfter.floorEntry(iterations / LOOK_BACK);
    if (earlier == null || iterations < (long) FEWEST_SWEEPS * stopCount) {
      return OptionalDouble.empty();
    }
    double cost = scoreAfter.lastEntry().getValue().cost();
    double saved = cost > 0 ? Math.abs(earlier.getValue().cost() / cost - 1) : 0;
    return OptionalDouble.of(Math.min(1, DECAY * saved));
  }
}
