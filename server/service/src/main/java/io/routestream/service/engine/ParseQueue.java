package io.routestream.service.engine;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;

/**
 * Limits how many large requests of one caller are parsed and checked at once. That work cannot be
 * paused as a search can, so it waits before it begins, and holds no thread meanwhile. Safe for all
 * threads.
 */
public final class ParseQueue {
  /** A smaller request takes a few milliseconds, which is not worth a wait. */
  public static final long LARGE_BYTES = 256 << 10;

  private final ToIntFunction<String> limit;
  private final BiConsumer<String, Runnable> runner;
  private final Map<String, CallerRequests> callers = new HashMap<>();

  private static final class CallerRequests {
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private int running;
  }

  /** {@code limit} gives how many a caller may have under way just now, which is at least 1. */
  public ParseQueue(ToIntFunction<String> limit) {
    this(limit, (caller, work) -> work.run());
  }

  /** {@code runner} does a caller's work on the calling thread, and may account for it. */
  ParseQueue(ToIntFunction<String> limit, BiConsumer<String, Runnable> runner) {
    this.limit = limit;
    this.runner = runner;
  }

  /** Does the work on this thread if it need not wait, or else later on the executor. */
  public void run(String caller, long bytes, Executor executor, Runnable work) {
    if (bytes < LARGE_BYTES) {
      work.run();
      return;
    }
    Runnable counted =
        () -> {
          try {
            runner.accept(caller, work);
          } finally {
            finish(caller);
          }
        };
    if (beginOrWait(caller, limit.applyAsInt(caller), () -> executor.execute(counted))) {
      counted.run();
    }
  }

  private synchronized boolean beginOrWait(String caller, int most, Runnable later) {
    CallerRequests requests = callers.computeIfAbsent(caller, name -> new CallerRequests());
    if (requests.running < most && requests.waiting.isEmpty()) {
      requests.running++;
      return true;
    }
    requests.waiting.add(later);
    return false;
  }

  private void finish(String caller) {
    int most = limit.applyAsInt(caller);
    synchronized (this) {
      CallerRequests requests = Objects.requireNonNull(callers.get(caller));
      requests.running--;
      while (requests.running < most && !requests.waiting.isEmpty()) {
        requests.running++;
        requests.waiting.remove().run();
      }
      if (requests.running == 0) {
        callers.remove(caller);
      }
    }
  }
}
