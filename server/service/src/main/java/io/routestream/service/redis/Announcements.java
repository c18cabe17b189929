package io.routestream.service.redis;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * Hears which solves have news that should not wait for the next poll. An announcement can be
 * missed, so it only ever brings forward what a poll would do.
 */
final class Announcements implements Runnable {
  static final String CHANNEL = "routestream:news";
  static final String REFUSED = "Redis refuses its channel, so stops and revisions take longer";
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
        connection.listen(CHANNEL, REFUSED, this::hear);
        Thread.sleep(RETRY.toMillis());
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  /** An empty message is another replica's {@link SetupCheck}. */
  private void hear(String message) {
    if (!message.isEmpty()) {
      listener.accept(message);
    }
  }
}
