package io.routestream.service.redis;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * Hears which solves have news that should not wait for the next poll. An announcement can be
 * missed, so it only ever brings forward what a poll would do.
 */
final class Announcements implements Runnable {
  private static final String CHANNEL = "routestream:news";
  private static final Duration RETRY = Duration.ofMillis(500);

  private final RedisConnection connection;
  private final Consumer<String> listener;

  /** The listener gets a solve's id, and must not block. */
  Announcements(RedisConnection connection, Consumer<String> listener) {
    this.connection = connection;
    this.listener = listener;
  }

  /** Listens until the thread is interrupted and the connection is closed. */
  @Override
  public void run() {
    try {
      while (true) {
        connection.listen(CHANNEL, listener);
        Thread.sleep(RETRY.toMillis());
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }
}
