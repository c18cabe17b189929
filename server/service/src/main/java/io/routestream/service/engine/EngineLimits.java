package io.routestream.service.engine;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How much an engine takes on.
 *
 * @param cores how many threads search at one moment
 * @param running how many long solves share the cores; as many short ones may join them
 * @param queued how many more may wait
 * @param stops the most in one problem
 * @param threads the most for one solve
 * @param solveTime the longest that one solve runs; null for no limit
 */
public record EngineLimits(
    int cores,
    int running,
    int queued,
    int stops,
    int threads,
    @Nullable Duration solveTime,
    CallerLimits perCaller) {

  public EngineLimits(
      int cores, int running, int queued, int stops, int threads, @Nullable Duration solveTime) {
    this(cores, running, queued, stops, threads, solveTime, CallerLimits.NONE);
  }

  public EngineLimits with(CallerLimits callers) {
    return new EngineLimits(cores, running, queued, stops, threads, solveTime, callers);
  }

  /** For a server whose only caller owns the machine. */
  public static EngineLimits unlimited() {
    int any = Integer.MAX_VALUE;
    return new EngineLimits(any, any, any, any, any, null);
  }
}
