package io.routestream.service.rpc;

import com.google.protobuf.util.Durations;
import io.routestream.v1.StreamOptions;
import java.time.Duration;
import java.util.function.IntSupplier;

/**
 * What a stream sends, and how often.
 *
 * @param asked the least time between two plans that the reader wants
 * @param peers how many streams, this one included, share the time that is spent on sending
 * @param heartbeat the longest time between two messages
 */
record StreamThrottle(
    boolean summariesOnly, Duration asked, int stops, IntSupplier peers, Duration heartbeat) {
  private static final Duration DEFAULT_INTERVAL = Duration.ofMillis(100);
  private static final com.google.protobuf.Duration LONGEST_INTERVAL = Durations.fromDays(365);

  /** Large plans are spaced so that rendering them takes a small part of a core. */
  private static final long PLAN_NANOS_PER_STOP = 10_000;

  private static final long SUMMARY_NANOS_PER_STOP = 2_000;

  /** And many readers' plans so that copying them does. */
  private static final long COPY_NANOS_PER_STOP = 6_000;

  static StreamThrottle of(
      StreamOptions options, int stops, IntSupplier peers, Duration heartbeat) {
    Duration asked = DEFAULT_INTERVAL;
    if (options.hasMinInterval()) {
      boolean tooLong = Durations.compare(options.getMinInterval(), LONGEST_INTERVAL) > 0;
      asked =
          Duration.ofNanos(
              Durations.toNanos(tooLong ? LONGEST_INTERVAL : options.getMinInterval()));
    }
    return new StreamThrottle(options.getSummariesOnly(), asked, stops, peers, heartbeat);
  }

  StreamThrottle withStops(int count) {
    return new StreamThrottle(summariesOnly, asked, count, peers, heartbeat);
  }

  /** The least time between two plans, as things stand. */
  Duration interval() {
    long perStop =
        summariesOnly
            ? SUMMARY_NANOS_PER_STOP
            : Math.max(PLAN_NANOS_PER_STOP, COPY_NANOS_PER_STOP * peers.getAsInt());
    return Duration.ofNanos(Math.max(asked.toNanos(), perStop * stops));
  }

  /** How stale a plan may be, if other streams have had it rendered already. */
  Duration tolerance() {
    return Duration.ofNanos(Math.min(interval().toNanos(), heartbeat.toNanos()) / 2);
  }
}
