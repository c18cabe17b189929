package io.routestream.service.redis;

import com.google.protobuf.util.Durations;
import io.grpc.StatusRuntimeException;
import io.routestream.service.engine.FoundPlan;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.Refusals;
import io.routestream.service.engine.SolveListener;
import io.routestream.service.solves.Feed;
import io.routestream.v1.Improvement;
import io.routestream.v1.Solve;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The feeds of this replica's watchers. All are served by one poll of Redis, which unlike a
 * subscription cannot miss news, and fetches each new plan once. Safe for all threads.
 */
final class Watches {
  private final Records records;
  private final MemoryBudget heap;
  private final Map<String, Watched> watched = new HashMap<>();
  private @Nullable StatusRuntimeException closedWith;

  Watches(Records records, MemoryBudget heap) {
    this.records = records;
    this.heap = heap;
  }

  /** Follows a solve from a record that was read with its plan. */
  Feed follow(SolveRecord first) {
    Solve solve = first.solve();
    Watched shared;
    synchronized (this) {
      if (closedWith != null && !solve.hasEndTime()) {
        throw closedWith;
      }
      shared = watched.computeIfAbsent(solve.getId(), id -> new Watched(solve));
      shared.readers++;
    }
    shared.update(first);
    return new WatchFeed(shared);
  }

  synchronized boolean follows(String id) {
    return watched.containsKey(id);
  }

  void poll() {
    List<Watched> all = all();
    if (all.isEmpty()) {
      return;
    }
    Map<String, Improvement> known = new LinkedHashMap<>();
    all.forEach(solve -> known.put(solve.id, solve.known()));
    try {
      List<SolveRecord> news = records.news(known);
      for (int i = 0; i < all.size(); i++) {
        all.get(i).fetchAndUpdate(news.get(i));
      }
    } catch (StatusRuntimeException unavailable) {
      all.forEach(solve -> solve.fail(unavailable));
    }
  }

  /** Fails the feeds of solves that are not over, now and from now on. */
  void close(StatusRuntimeException reason) {
    synchronized (this) {
      closedWith = reason;
    }
    all().forEach(solve -> solve.fail(reason));
  }

  private synchronized List<Watched> all() {
    return List.copyOf(watched.values());
  }

  private synchronized void drop(Watched solve) {
    watched.remove(solve.id, solve);
  }

  /** The best that this replica has read of one solve. Reads may come out of order. */
  private final class Watched {
    private final String id;
    private final List<SolveListener> listeners = new CopyOnWriteArrayList<>();
    private volatile Solve solve;
    private volatile @Nullable FoundPlan best;
    private volatile @Nullable StatusRuntimeException failure;

    /** Guarded by the enclosing instance. */
    private int readers;

    /** An end is taken only from {@link #update}, which brings the final plan with it. */
    Watched(Solve first) {
      id = first.getId();
      solve = Checkpointer.unended(first);
    }

    Improvement known() {
      FoundPlan plan = best;
      return plan == null ? Improvement.getDefaultInstance() : plan.improvement();
    }

    /** While there is no memory for a new plan, the solve stays as it was. */
    void fetchAndUpdate(SolveRecord news) {
      try (MemoryBudget.Lease memory = heap.of(solve.getOwner()).lease()) {
        update(records.fetch(news, List.of("plan"), memory));
      } catch (StatusRuntimeException refusal) {
        if (!Refusals.isBusy(refusal)) {
          fail(refusal);
        }
      }
    }

    void update(SolveRecord stored) {
      try {
        Solve before = solve;
        if (advance(stored.solve(), stored.best())) {
          listeners.forEach(SolveListener::improved);
        }
        if (solve.hasEndTime()) {
          drop(this);
        }
        if (solve.getState() != before.getState()
            || solve.getRevision() != before.getRevision()
            || solve.getQueuePosition() != before.getQueuePosition()) {
          listeners.forEach(SolveListener::changed);
        }
      } catch (StatusRuntimeException unreadable) {
        fail(unreadable);
      }
    }

    void fail(StatusRuntimeException reason) {
      failure = reason;
      drop(this);
      listeners.forEach(SolveListener::changed);
    }

    private synchronized boolean advance(Solve read, @Nullable FoundPlan plan) {
      boolean revised = read.getRevision() > solve.getRevision();
      if (solve.hasEndTime() || (read.getRevision() < solve.getRevision() && !read.hasEndTime())) {
        return false;
      }
      if (read.getRevision() != solve.getRevision()) {
        best = null;
      }
      FoundPlan before = best;
      boolean improved = plan != null && (before == null || plan.betterThan(before));
      // The last plan may be one that is known already, but now with its geometry.
      if (improved
          || (plan != null && before != null && read.hasEndTime() && !before.betterThan(plan))) {
        best = plan;
      }
      if (revised
          || read.hasEndTime()
          || Durations.compare(read.getElapsed(), solve.getElapsed()) >= 0) {
        solve = read;
      }
      return improved;
    }
  }

  private final class WatchFeed implements Feed {
    private final Watched shared;
    private volatile @Nullable SolveListener listener;
    private boolean closed;

    WatchFeed(Watched shared) {
      this.shared = shared;
    }

    @Override
    public Solve solve() {
      Solve solve = shared.solve;
      StatusRuntimeException failure = shared.failure;
      if (failure != null && !solve.hasEndTime()) {
        throw failure;
      }
      return solve;
    }

    @Override
    public @Nullable FoundPlan planAfter(@Nullable FoundPlan known, Duration tolerance) {
      FoundPlan best = shared.best;
      return best != null && (known == null || best.betterThan(known)) ? best : null;
    }

    @Override
    public void listen(SolveListener listener) {
      this.listener = listener;
      shared.listeners.add(listener);
    }

    @Override
    public void close() {
      shared.listeners.remove(listener);
      synchronized (Watches.this) {
        if (!closed && --shared.readers == 0) {
          drop(shared);
        }
        closed = true;
      }
    }
  }
}
