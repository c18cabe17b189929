package io.routestream.service.redis;

import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A task that runs in the background when asked, never twice at once, and whose failure does not
 * keep it from running again. Safe for all threads.
 */
final class BackgroundTask {
  private final ScheduledExecutorService threads;
  private final Runnable task;
  private final AtomicInteger requests = new AtomicInteger();
  private volatile @Nullable Future<?> repeats;

  BackgroundTask(ScheduledExecutorService threads, Runnable task) {
    this.threads = threads;
    this.task = task;
  }

  /** Does not block. Requests made during a run are all met by one more. */
  void soon() {
    if (requests.getAndIncrement() == 0) {
      threads.execute(this::run);
    }
  }

  /** Runs now, and then until cancelled. */
  void repeatEvery(Duration period) {
    repeats = threads.scheduleWithFixedDelay(this::soon, 0, period.toNanos(), TimeUnit.NANOSECONDS);
  }

  void cancel() {
    Future<?> scheduled = repeats;
    if (scheduled != null) {
      scheduled.cancel(false);
    }
  }

  private void run() {
    int met = requests.get();
    try {
      task.run();
    } catch (StatusRuntimeException unavailable) {
      // The connection has logged why, and the next run tries again.
    } catch (RuntimeException | Error failure) {
      LoggerFactory.getLogger(BackgroundTask.class).error("a task for Redis failed", failure);
    }
    if (requests.addAndGet(-met) > 0) {
      threads.execute(this::run);
    }
  }
}
