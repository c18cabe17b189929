package io.routestream.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Spreads numbered tasks over a solve's threads, of which the calling thread is one. */
final class Workers {
  private final int threads;
  private final Executor executor;

  Workers(int threads, Executor executor) {
    this.threads = threads;
    this.executor = executor;
  }

  /** Returns, or throws what a task threw, only when no task is running any more. */
  void run(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Runnable share =
        () -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            task.accept(i);
          }
        };
    List<CompletableFuture<Void>> shares = new ArrayList<>();
    for (int t = 1; t < Math.min(threads, count); t++) {
      shares.add(CompletableFuture.runAsync(share, executor));
    }
    shares.add(CompletableFuture.runAsync(share, Runnable::run));
    try {
      CompletableFuture.allOf(shares.toArray(CompletableFuture<?>[]::new)).join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }
}
