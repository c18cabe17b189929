package io.routestream.bench.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs tasks at the same time, a thread each. */
public final class Concurrently {
  private Concurrently() {}

  /** Waits for them all, and gives their results in order or the first one's fault. */
  public static <T> List<T> call(List<Callable<T>> tasks) throws InterruptedException {
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : threads.invokeAll(tasks)) {
        results.add(result.get());
      }
      return results;
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException fault
          ? fault
          : new BenchFailure("a task failed", e);
    } finally {
      threads.shutdownNow();
    }
  }
}
