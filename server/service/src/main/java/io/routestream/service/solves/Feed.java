package io.routestream.service.solves;

import io.routestream.service.engine.FoundPlan;
import io.routestream.service.engine.SolveListener;
import io.routestream.v1.Solve;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One reader's view of a solve. It holds no backlog: the reader is told that there is news, and
 * asks for the newest when it is ready. Safe for all threads.
 */
public interface Feed extends AutoCloseable {
  /** Where the solve stands, without its plan. Once this says it is over, its plan is final. */
  Solve solve();

  /**
   * The best plan, if it is better than {@code known} or of a later revision. Where a plan is
   * known, one that was the best within the tolerance may come instead, if that saves work.
   */
  @Nullable FoundPlan planAfter(@Nullable FoundPlan known, Duration tolerance);

  /** Tells the listener of all news from now until the feed is closed. Called at most once. */
  void listen(SolveListener listener);

  @Override
  void close();
}
