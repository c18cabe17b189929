package io.routestream.service.rpc;

import com.google.protobuf.util.Durations;
import io.routestream.v1.StreamOptions;
import java.time.Duration;

/**
 * What a stream sends, and how often.
 *
 * @param interval the least time between two plans
 * @param heartbeat the longest time between two messages
 */
record Pace(boolean summariesOnly, Duration interval, Duration heartbeat) {
  private static final Duration DEFAULT_INTERVAL = Duration.ofMillis(100);
  private static final com.google.protobuf.Duration LONGEST_INTERVAL = Durations.fromDays(365);

  /** Large plans are spaced so that rendering them takes a small part of a core. */
  private static final Duration PLAN_SPACING_PER_STOP = Duration.ofNanos(10_000);

  private static final Duration SUMMARY_SPACING_PER_STOP = Duration.ofNanos(2_000);

  static Pace of(StreamOptions options, int stops, Duration heartbeat) {
    Duration asked = DEFAULT_INTERVAL;
    if (options.hasMinInterval()) {
      boolean tooLong = Durations.compare(options.getMinInterval(), LONGEST_INTERVAL) > 0;
      asked =
          Duration.ofNanos(
              Durations.toNanos(tooLong ? LONGEST_INTERVAL : options.getMinInterval()));
    }
    boolean summaries = options.getSummariesOnly();
    Duration least =
        (summaries ? SUMMARY_SPACING_PER_STOP : PLAN_SPACING_PER_STOP).multipliedBy(stops);
    return new Pace(summaries, asked.compareTo(least) > 0 ? asked : least, heartbeat);
  }

  /** How stale a plan may be, if other streams have had it rendered already. */
  Duration tolerance() {
    return (interval.compareTo(heartbeat) < 0 ? interval : heartbeat).dividedBy(2);
  }
}
