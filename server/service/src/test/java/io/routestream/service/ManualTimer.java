package io.routestream.service;

import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A clock and a timer whose time passes only when the test says so. */
public final class ManualTimer extends ScheduledThreadPoolExecutor {
  private final Queue<DueTask> tasks = new PriorityQueue<>(Comparator.comparingLong(DueTask::at));
  private volatile long now;
  private int scheduled;

  /** The future never runs, and only tells whether the task was cancelled. */
  private record DueTask(long at, Runnable action, ScheduledFuture<?> future) {}

  public ManualTimer() {
    super(1);
    setRemoveOnCancelPolicy(true);
  }

  public long nanoTime() {
    return now;
  }

  /** How many tasks it has been given so far. */
  public synchronized int scheduled() {
    return scheduled;
  }

  @Override
  public synchronized ScheduledFuture<?> schedule(Runnable action, long delay, TimeUnit unit) {
    ScheduledFuture<?> future = super.schedule(() -> {}, 1, TimeUnit.DAYS);
    tasks.add(new DueTask(now + unit.toNanos(delay), action, future));
    scheduled++;
    return future;
  }

  /** Runs the tasks that fall due, on this thread. */
  public void advance(Duration time) {
    long end = now + time.toNanos();
    for (DueTask task = dueBy(end); task != null; task = dueBy(end)) {
      now = task.at();
      if (task.future().cancel(false)) {
        task.action().run();
      }
    }
    now = end;
  }

  private synchronized DueTask dueBy(long end) {
    return tasks.isEmpty() || tasks.peek().at() > end ? null : tasks.remove();
  }
}
