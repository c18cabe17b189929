package io.routestream.service.redis;

import io.grpc.StatusRuntimeException;
import io.routestream.service.engine.FoundPlan;
import io.routestream.service.engine.SolveListener;
import io.routestream.service.solves.Feed;
import io.routestream.v1.Solve;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** Waits for the end of a feed's solve. */
final class EndListener implements SolveListener {
  private final Feed feed;
  private final CompletableFuture<Solve> ended = new CompletableFuture<>();

  private EndListener(Feed feed) {
    this.feed = feed;
  }

  /** Completes with the solve and its plan's summary, or with the feed's failure, and closes it. */
  static CompletionStage<Solve> of(Feed feed) {
    EndListener ending = new EndListener(feed);
    feed.listen(ending);
    ending.changed();
    return ending.ended.whenComplete((solve, failure) -> feed.close());
  }

  @Override
  public void improved() {}

  @Override
  public void changed() {
    try {
      Solve solve = feed.solve();
      if (solve.hasEndTime()) {
        FoundPlan best = feed.planAfter(null, Duration.ZERO);
        ended.complete(best == null ? solve : solve.toBuilder().setPlan(best.summary()).build());
      }
    } catch (StatusRuntimeException failure) {
      ended.completeExceptionally(failure);
    }
  }
}
