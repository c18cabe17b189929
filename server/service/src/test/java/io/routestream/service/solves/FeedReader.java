package io.routestream.service.solves;

import io.grpc.StatusRuntimeException;
import io.routestream.service.Eventually;
import io.routestream.service.engine.FoundPlan;
import io.routestream.service.engine.SolveListener;
import io.routestream.v1.Improvement;
import io.routestream.v1.Solve;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** Reads a feed when it is told of news and at no other time, and keeps the plans that it sees. */
public final class FeedReader implements SolveListener {
  private final Feed feed;
  private final List<Improvement> plans = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Solve> end = new CompletableFuture<>();
  private FoundPlan best;

  private FeedReader(Feed feed) {
    this.feed = feed;
  }

  public static FeedReader of(Feed feed) {
    FeedReader reader = new FeedReader(feed);
    feed.listen(reader);
    reader.changed();
    return reader;
  }

  @Override
  public void improved() {
    changed();
  }

  /** Off the caller's thread, which may hold the engine's locks. */
  @Override
  public void changed() {
    CompletableFuture.runAsync(this::read);
  }

  public List<Improvement> plans() {
    return List.copyOf(plans);
  }

  public Improvement awaitPlans(int count) {
    Eventually.holds(() -> plans.size() >= count);
    return plans.get(plans.size() - 1);
  }

  /** Throws the feed's failure, if it has one, inside a CompletionException. */
  public Solve awaitEnd() {
    return end.orTimeout(Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
  }

  private synchronized void read() {
    try {
      Solve solve = feed.solve();
      FoundPlan plan = feed.planAfter(best, Duration.ZERO);
      if (plan != null) {
        best = plan;
        plans.add(plan.improvement());
      }
      if (solve.hasEndTime()) {
        end.complete(solve);
      }
    } catch (StatusRuntimeException failure) {
      end.completeExceptionally(failure);
    }
  }
}
