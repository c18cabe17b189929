package io.routestream.service.http;

import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.ParseQueue;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * What requests and responses may take, and what works on them.
 *
 * @param bodyBytes the largest request body, compressed or not
 * @param time the longest that a body may take to arrive, or a write to be read
 * @param heap for bodies in both directions
 * @param parsing where large bodies wait to be worked on
 * @param workers run every step that may block or take long
 */
public record Transfers(
    long bodyBytes,
    Duration time,
    MemoryBudget heap,
    ParseQueue parsing,
    Executor workers,
    ScheduledExecutorService timer) {
  Transfers chargedTo(String caller) {
    return new Transfers(bodyBytes, time, heap.of(caller), parsing, workers, timer);
  }

  Future<?> onTimeout(Runnable action) {
    return timer.schedule(action, time.toNanos(), TimeUnit.NANOSECONDS);
  }
}
