package io.routestream.solver;

import io.routestream.solver.model.Score;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the share of the cost that ten times as many iterations would save. What remains falls
 * with a power of the work done, and is larger where the search has saved much so far. The
 * constants were fitted to runs on the problems used for tuning. It goes by iterations, so a busy
 * machine does not mislead it. Safe for all threads.
 */
final class GainEstimate {
  private static final int TENFOLD = 10;

  /** After so many iterations for each stop, this share of the savings so far is still to come. */
  private static final double REFERENCE_SWEEPS = 100;

  private static final double SHARE_TO_COME = 0.35;

  private static final double DECAY_EXPONENT = 0.7;

  /** Added to the savings so far, because a search that has saved nothing may be only unlucky. */
  private static final double ASSUMED_SAVINGS = 0.01;

  /** This share of the last tenfold's savings is added, for a search that is slow to settle. */
  private static final double RECENT_SHARE = 0.1;

  private final NavigableMap<Long, Score> scoreAfter = new TreeMap<>();
  private @Nullable Score baseline;
  private volatile OptionalDouble latest = OptionalDouble.empty();

  synchronized void improved(Score score, long iterations) {
    scoreAfter.put(iterations, score);
    Long oldest = scoreAfter.floorKey(iterations / TENFOLD);
    if (oldest != null) {
      scoreAfter.headMap(oldest).clear();
    }
  }

  /**
   * Estimates anew. Savings count from the first call, which gives no estimate. Nor is there one
   * while the search is still serving more stops or saving vehicles, since the cost says nothing
   * about that.
   */
  synchronized void renew(long iterations, double sweeps) {
    Score now = scoreAfter.lastEntry().getValue();
    Map.Entry<Long, Score> earlier = scoreAfter.floorEntry(iterations / TENFOLD);
    OptionalDouble estimate = OptionalDouble.empty();
    if (baseline == null || !differOnlyInCost(baseline, now)) {
      baseline = now;
    } else if (earlier != null && differOnlyInCost(earlier.getValue(), now)) {
      double toCome = SHARE_TO_COME * Math.pow(sweeps / REFERENCE_SWEEPS, -DECAY_EXPONENT);
      double gain =
          toCome * (saved(baseline, now) + ASSUMED_SAVINGS)
              + RECENT_SHARE * saved(earlier.getValue(), now);
      estimate = OptionalDouble.of(Math.min(1, gain));
    }
    latest = estimate;
  }

  OptionalDouble latest() {
    return latest;
  }

  private static boolean differOnlyInCost(Score then, Score now) {
    return then.equals(new Score(now.priority(), now.missing(), now.vehicles(), then.cost()));
  }

  private static double saved(Score then, Score now) {
    return then.cost() > 0 ? 1 - now.cost() / then.cost() : 0;
  }
}
