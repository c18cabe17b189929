package io.routestream.service.redis;

import io.routestream.service.solves.Retention;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a replica shares its solves.
 *
 * @param tls null exactly if the URL is not for TLS
 * @param lease how long it may go unheard before its solves are taken from it
 * @param retention for the finished solves of all replicas together
 */
public record RedisSettings(
    RedisUrl url, @Nullable RedisTls tls, Duration lease, Retention retention) {
  private static final Duration LEAST_TIMEOUT = Duration.ofSeconds(2);

  /** How long Redis may take to answer before it counts as down. */
  Duration timeout() {
    Duration half = lease.dividedBy(2);
    return half.compareTo(LEAST_TIMEOUT) > 0 ? half : LEAST_TIMEOUT;
  }
}
