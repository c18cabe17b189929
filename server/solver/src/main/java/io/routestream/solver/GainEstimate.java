package io.routestream.solver;

import io.routestream.solver.model.Score;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * Estimates the share of the cost that ten times as many iterations would save, from what the last
 * tenfold saved. It goes by iterations, so a busy machine does not mislead it. Safe for all
 * threads.
 */
final class GainEstimate {
  private static final int TENFOLD = 10;

  /**
   * What the next tenfold saves, as a share of what the last one did. It falls from the first value
   * to the second as the search matures. Both were fitted to runs on the problems used for tuning.
   */
  private static final double EARLY_DECAY = 0.8;

  private static final double LATE_DECAY = 0.2;

  /** The share is halfway between the two after so many iterations for each stop. */
  private static final double HALFWAY_SWEEPS = 40;

  private final int stopCount;
  private final NavigableMap<Long, Score> scoreAfter = new TreeMap<>();
  private volatile OptionalDouble latest = OptionalDouble.empty();

  GainEstimate(int stopCount) {
    this.stopCount = stopCount;
  }

  synchronized void improved(Score score, long iterations) {
    scoreAfter.put(iterations, score);
    Long oldest = scoreAfter.floorKey(iterations / TENFOLD);
    if (oldest != null) {
      scoreAfter.headMap(oldest).clear();
    }
  }

  /**
   * Estimates anew. There is no estimate while the search is still serving more stops or saving
   * vehicles, since the cost says nothing about that.
   */
  synchronized void renew(long iterations) {
    Map.Entry<Long, Score> earlier = scoreAfter.floorEntry(iterations / TENFOLD);
    if (earlier == null) {
      return;
    }
    Score then = earlier.getValue();
    Score now = scoreAfter.lastEntry().getValue();
    if (!then.equals(new Score(now.priority(), now.missing(), now.vehicles(), then.cost()))) {
      latest = OptionalDouble.empty();
      return;
    }
    double saved = then.cost() > 0 ? 1 - now.cost() / then.cost() : 0;
    double maturity = (double) iterations / stopCount / HALFWAY_SWEEPS;
    double decay = LATE_DECAY + (EARLY_DECAY - LATE_DECAY) / (1 + maturity * maturity);
    latest = OptionalDouble.of(decay * saved);
  }

  OptionalDouble latest() {
    return latest;
  }
}
