package io.routestream.solver.osman;

/**
 * When a run of the tabu search ends by itself.
 *
 * @param patience after this many iterations without a new best plan
 * @param work after looking at this many stops and legs
 */
record Effort(long patience, long work) {
  /** Enough for the easy gains. Beyond them, ruin-and-recreate gains faster. */
  private static final long BRIEF_WORK_PER_STOP = 1000;

  private static final long MOST_BRIEF_WORK = 15_000_000;

  /** Past the first local optimum, the search gains too slowly to hold up a faster stage. */
  private static final long BRIEF_PATIENCE = 10;

  /** Osman's own rule. */
  static Effort full(int stops) {
    return new Effort(5L * stops, Long.MAX_VALUE);
  }

  static Effort brief(int stops) {
    return new Effort(BRIEF_PATIENCE, Math.min(BRIEF_WORK_PER_STOP * stops, MOST_BRIEF_WORK));
  }
}
