package io.routestream.service.engine;

import io.routestream.v1.Improvement;
import io.routestream.v1.Solve;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hears of the milestones of an engine's solves, on whichever thread reaches them. */
public interface Observer {
  /** Hears nothing. */
  Observer NONE = new Observer() {};

  default void started(Solve solve, Duration queued) {}

  /** The time counts from the request, queueing included. */
  default void foundFirstPlan(Duration after) {}

  default void ended(Solve solve, List<Improvement> history, @Nullable Throwable failure) {}
}
