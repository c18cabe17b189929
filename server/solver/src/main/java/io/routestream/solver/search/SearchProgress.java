package io.routestream.solver.search;

/**
 * A point in a solve, by the two measures that a stage has in place of a clock. A moment in the
 * future has come when either is reached.
 *
 * @param iterations those of this stage
 * @param progress the share of the solve's budget that is spent
 */
record SearchProgress(double iterations, double progress) {
  /**
   * How far this moment is on the way from one moment to another: 0 at the first, 1 at the second.
   */
  double fractionOf(SearchProgress from, SearchProgress to) {
    if (iterations >= to.iterations || progress >= to.progress) {
      return 1;
    }
    return Math.max(
        (iterations - from.iterations) / (to.iterations - from.iterations),
        (progress - from.progress) / (to.progress - from.progress));
  }

  /** The moment at the given fraction of the way from this one to another. */
  SearchProgress towards(SearchProgress to, double fraction) {
    return new SearchProgress(
        iterations + fraction * (to.iterations - iterations),
        progress + fraction * (to.progress - progress));
  }
}
