package io.routestream.service.engine;

import io.routestream.v1.Improvement;
import io.routestream.v1.Solve;
import io.routestream.v1.Stage;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hears of the milestones of an engine's solves, on whichever thread reaches them. */
public interface Observer {
  /** Hears nothing. */
  Observer NONE = new Observer() {};

  default void started(Solve solve, Duration queued) {}

  /** A caller's revision has been accepted here, wherever the solve runs. */
  default void revised(Solve solve) {}

  /** The time counts from the request of the solve or of its revision, queueing included. */
  default void foundFirstPlan(int revision, Duration after) {}

  /**
   * The search offered a plan that failed the audit, which is a fault of the server.
   *
   * @param fault the kind of rule that the plan broke, without any of the problem's data
   * @param first whether it is the solve's first such plan; there may be thousands
   */
  default void rejectedPlan(Solve solve, Stage stage, String fault, boolean first) {}

  default void ended(Solve solve, List<Improvement> history, @Nullable Throwable failure) {}
}
