package io.routestream.service.redis;

import com.google.common.base.Throwables;
import com.google.common.cache.CacheBuilder;
import java.time.Duration;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs what is wrong with Redis, without the password or a flood. Safe for all threads. */
final class RedisWarnings {
  private static final Logger LOG = LoggerFactory.getLogger(RedisWarnings.class);
  private static final Duration REMINDER = Duration.ofMinutes(1);

  private final RedisUrl url;
  private final Set<String> recent =
      Collections.newSetFromMap(
          CacheBuilder.newBuilder().expireAfterWrite(REMINDER).<String, Boolean>build().asMap());
  private final Set<String> settings = ConcurrentHashMap.newKeySet();

  RedisWarnings(RedisUrl url) {
    this.url = url;
  }

  static String causeOf(Throwable failure) {
    return String.valueOf(Throwables.getRootCause(failure).getMessage());
  }

  /** Logs a failure, unless the same was logged in the last minute. Returns whether it did. */
  synchronized boolean failure(String message, Throwable failure) {
    String cause = causeOf(failure);
    // Adding a known one again would put its reminder off.
    boolean isNew = !recent.contains(message + cause) && recent.add(message + cause);
    if (isNew) {
      log(message, cause);
    }
    return isNew;
  }

  /** Logs a setting that the server can work with, and so only once. */
  void setting(String message, String cause) {
    if (settings.add(message + cause)) {
      log(message, cause);
    }
  }

  private void log(String message, String cause) {
    String password = url.password();
    LOG.atWarn()
        .addKeyValue("redis", url)
        .addKeyValue("cause", password == null ? cause : cause.replace(password, "***"))
        .log(message);
  }
}
