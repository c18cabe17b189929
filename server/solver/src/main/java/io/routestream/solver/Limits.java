package io.routestream.solver;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The stop rules of a solve; null leaves a rule out. The first to fire ends it.
 *
 * @param minGain stop once solving ten times as long is expected to save a smaller share than this
 * @param ceiling a time limit that is not the caller's wish, such as a deadline: the search does
 *     not run longer on account of it, and a solve with no other rule still ends by itself
 */
public record Limits(
    @Nullable Duration time,
    @Nullable Long iterations,
    @Nullable Duration stall,
    @Nullable Double targetCost,
    @Nullable Double minGain,
    @Nullable Duration ceiling) {
  public static final Limits NONE = new Limits(null, null, null, null, null, null);

  public static Limits ofTime(Duration time) {
    return new Limits(time, null, null, null, null, null);
  }

  public static Limits ofIterations(long iterations) {
    return new Limits(null, iterations, null, null, null, null);
  }

  boolean hasRule() {
    return time != null
        || iterations != null
        || stall != null
        || targetCost != null
        || minGain != null;
  }
}
