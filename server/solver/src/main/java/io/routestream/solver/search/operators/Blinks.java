package io.routestream.solver.search.operators;

/** Overlooks a better place now and then, so that one ruin can be mended in many ways. */
final class Blinks {
  private static final double MEAN_INTERVAL = 50;

  private final Rng rng;
  private int untilNext = Integer.MAX_VALUE;

  /** Nothing is overlooked until {@link #start()}. */
  Blinks(Rng rng) {
    this.rng = rng;
  }

  void start() {
    untilNext = 1 + (int) (MEAN_INTERVAL * rng.exponential());
  }

  /** Whether to overlook the place in hand. */
  boolean now() {
    if (--untilNext > 0) {
      return false;
    }
    start();
    return true;
  }
}
