package io.routestream.service.engine;

/**
 * The most that one caller may have, even of a server that is otherwise idle.
 *
 * @param cores threads that search at one moment, on average
 * @param running long solves that run; as many short ones may join them
 * @param queued solves that wait
 * @param watchers WatchSolve calls at one time
 * @param memoryBytes of each {@link MemoryBudget}
 * @param keptBytes of finished solves
 */
public record CallerLimits(
    int cores, int running, int queued, int watchers, long memoryBytes, long keptBytes) {
  private static final int ANY = Integer.MAX_VALUE;

  /** Leaves each caller to the server's own limits. */
  public static final CallerLimits NONE =
      new CallerLimits(ANY, ANY, ANY, ANY, Long.MAX_VALUE, Long.MAX_VALUE);
}
