package io.routestream.solver;

import io.routestream.solver.model.Plan;
import io.routestream.solver.stage.StageName;
import java.util.concurrent.Executor;

/** Whoever runs a solve: its clock, its threads and its listener. Called from all those threads. */
public interface Host {
  /** The time that the solve has taken, with whatever set-up the host did for it. */
  long elapsedNanos();

  /** Runs a solve's second and later threads. It must start each task at once. */
  Executor executor();

  /**
   * Whether to end with the best plan, or with a first one if there is none yet. Each working
   * thread asks every few milliseconds or more often, so the host may block here to share out its
   * cores.
   */
  boolean stopRequested();

  /** Whether to end at once, even without a plan. Implies {@link #stopRequested()}. */
  boolean abandoned();

  /**
   * Takes a plan that is strictly better than the last. Calls never overlap, and must not block.
   */
  void improved(Plan plan, StageName stage, long iterations);

  /**
   * Hears that a stage offered a plan that failed the audit, and that the plan was dropped. The
   * fault is in words that hold none of the problem's data. Calls overlap neither each other nor
   * {@link #improved}, and must not block.
   */
  void rejected(String fault, StageName stage);
}
