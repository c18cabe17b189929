package io.routestream.service.engine;

import com.google.protobuf.util.Durations;
import io.routestream.v1.Solve;
import java.time.Duration;

/**
 * What a solve has done before a search begins: on other servers, or for earlier revisions.
 *
 * @param timeOnRevision the part of the time that counts towards the stop rules
 */
public record EarlierWork(Duration time, Duration timeOnRevision, long iterations) {
  static final EarlierWork NONE = new EarlierWork(Duration.ZERO, Duration.ZERO, 0);

  /** For a revision that begins where the solve stands. */
  static EarlierWork before(Solve revised) {
    Duration time = Duration.ofNanos(Durations.toNanos(revised.getElapsed()));
    return new EarlierWork(time, Duration.ZERO, revised.getIterations());
  }

  Duration timeBeforeRevision() {
    return time.minus(timeOnRevision);
  }
}
