package io.routestream.service.access;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Reads tokens and certificates again when their files change, until it is closed. */
public final class CredentialWatch implements AutoCloseable {
  /** A change takes up to two of these. A writer that pauses for longer is taken to be done. */
  private static final long POLL_MILLIS = 500;

  /** A thread of its own, since a file system can block. It starts with the first task. */
  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(
          new ThreadFactoryBuilder().setNameFormat("routestream-reload").setDaemon(true).build());

  public CredentialWatch(Access access) {
    if (access.tokens() != null) {
      repeat(access.tokens()::poll);
    }
    if (access.tls() != null) {
      repeat(access.tls()::poll);
    }
  }

  @Override
  public void close() {
    thread.shutdown();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // the task logs its own failures
  private void repeat(Runnable poll) {
    Runnable guarded =
        () -> {
          try {
            poll.run();
          } catch (RuntimeException failure) {
            LoggerFactory.getLogger(CredentialWatch.class).error("reload failed", failure);
          }
        };
    thread.scheduleWithFixedDelay(guarded, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }
}
