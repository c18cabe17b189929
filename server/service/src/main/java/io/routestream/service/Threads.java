package io.routestream.service;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A server's threads. They start when needed, end when idle, and never keep the JVM alive. */
final class Threads implements AutoCloseable {
  /** Enough that checking and rendering large problems does not hold up small calls. */
  private static final int CALL_THREADS = 64;

  /** Few, since they take no turns with the searches, but enough for a small one to get past. */
  private static final int EVALUATION_THREADS =
      Math.max(4, Runtime.getRuntime().availableProcessors());

  private static final int HTTP_THREADS = 32;
  private static final int IDLE_SECONDS = 5;

  private final ExecutorService search =
      new ThreadPoolExecutor(
          0,
          Integer.MAX_VALUE,
          IDLE_SECONDS,
          TimeUnit.SECONDS,
          new SynchronousQueue<>(),
          named("search"));
  private final ExecutorService calls = bounded("call", CALL_THREADS);
  private final ExecutorService evaluations = bounded("evaluate", EVALUATION_THREADS);
  private final ExecutorService http = bounded("http", HTTP_THREADS);
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(1, named("timer"), new ThreadPoolExecutor.DiscardPolicy());

  Threads() {
    timer.setRemoveOnCancelPolicy(true);
  }

  /** Starts each task at once; the engine bounds how many there are. */
  Executor search() {
    return search;
  }

  /** For gRPC calls and for rendering what they send. */
  Executor calls() {
    return calls;
  }

  Executor evaluations() {
    return evaluations;
  }

  Executor http() {
    return http;
  }

  /** For tasks that take no time. */
  ScheduledExecutorService timer() {
    return timer;
  }

  /** The pools are left to run down, since a search that is ending still needs them. */
  @Override
  public void close() {
    timer.shutdownNow();
  }

  private static ExecutorService bounded(String name, int size) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            size, size, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), named(name));
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  private static ThreadFactory named(String name) {
    AtomicInteger count = new AtomicInteger();
    return task -> {
      Thread thread = new Thread(task, "routestream-" + name + "-" + count.incrementAndGet());
      thread.setDaemon(true);
      return thread;
    };
  }
}
