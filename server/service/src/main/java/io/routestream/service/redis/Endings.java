package io.routestream.service.redis;

import io.grpc.StatusRuntimeException;
import io.routestream.v1.Solve;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Waits for the ends of solves. It reads no plan, so a replica with no free memory can still stop a
 * solve. Safe for all threads.
 */
final class Endings {
  private final Records records;
  private final Map<String, CompletableFuture<Solve>> awaited = new ConcurrentHashMap<>();
  private volatile @Nullable StatusRuntimeException closedWith;

  Endings(Records records) {
    this.records = records;
  }

  /** Completes with the ended solve and its plan's summary, or with the reason why it cannot. */
  CompletionStage<Solve> of(String id) {
    CompletableFuture<Solve> ended = awaited.computeIfAbsent(id, key -> new CompletableFuture<>());
    poll(List.of(id));
    return ended.minimalCompletionStage();
  }

  void poll() {
    if (!awaited.isEmpty()) {
      poll(List.copyOf(awaited.keySet()));
    }
  }

  /** Gives up on solves that are not over, now and from now on. */
  void close(StatusRuntimeException reason) {
    closedWith = reason;
    awaited.keySet().forEach(id -> take(id).completeExceptionally(reason));
  }

  private void poll(List<String> ids) {
    try {
      List<SolveRecord> read = records.readAll(ids);
      for (int i = 0; i < ids.size(); i++) {
        update(ids.get(i), read.get(i));
      }
    } catch (StatusRuntimeException unavailable) {
      ids.forEach(id -> take(id).completeExceptionally(unavailable));
    }
  }

  private void update(String id, SolveRecord stored) {
    try {
      Solve solve = stored.described();
      StatusRuntimeException closed = closedWith;
      if (solve.hasEndTime()) {
        take(id).complete(solve);
      } else if (closed != null) {
        take(id).completeExceptionally(closed);
      }
    } catch (StatusRuntimeException unreadable) {
      take(id).completeExceptionally(unreadable);
    }
  }

  /** If another thread has taken it first, gives one that nobody waits for. */
  private CompletableFuture<Solve> take(String id) {
    CompletableFuture<Solve> ended = awaited.remove(id);
    return ended == null ? new CompletableFuture<>() : ended;
  }
}
