package io.routestream.roads.router;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** How long to wait before a request is repeated. */
final class RetryPause {
  /** Enough to outlast a dropped connection, and few enough to report a dead router in 2 s. */
  private static final int ATTEMPTS = 4;

  private static final long FIRST_MILLIS = 250;

  /** A caller is better off with a failure than with a longer wait. */
  private static final Duration LONGEST = Duration.ofMinutes(1);

  private RetryPause() {}

  /**
   * A pause that doubles with each failure, is shortened at random so that solves do not return
   * together, and is never less than the router asks for. Empty if it is time to give up.
   */
  static Optional<Duration> after(int failures, Optional<String> retryAfter) {
    Duration asked = retryAfter.map(RetryPause::parse).orElse(Duration.ZERO);
    if (failures >= ATTEMPTS || asked.compareTo(LONGEST) > 0) {
      return Optional.empty();
    }
    long most = FIRST_MILLIS << (failures - 1);
    Duration own = Duration.ofMillis(ThreadLocalRandom.current().nextLong(most / 2, most));
    return Optional.of(asked.compareTo(own) > 0 ? asked : own);
  }

  /** Retry-After holds seconds or a date. Anything else asks for nothing. */
  private static Duration parse(String header) {
    if (header.matches("\\d{1,18}")) {
      return Duration.ofSeconds(Long.parseLong(header));
    }
    try {
      return Duration.between(
          Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(header, Instant::from));
    } catch (DateTimeParseException e) {
      return Duration.ZERO;
    }
  }
}
