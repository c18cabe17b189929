package io.routestream.solver.stage;

import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Start;
import io.routestream.solver.spatial.Neighbours;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A stage's view of its solve. Every method may be called from any of the solve's threads.
 *
 * <p>The same problem, seed, thread count and iteration limit must give the same plan. So a stage
 * that works in parallel shares out {@link #iterationsLeft()} beforehand, and offers results in an
 * order that does not depend on which thread was faster.
 */
public interface StageContext {
  /** The problem. It has at least one stop, and each stop fits some vehicle. */
  Problem problem();

  Start start();

  /** The best plan offered so far. Not for an algorithm's first stage. */
  Plan best();

  /**
   * Each stop's nearest stops, built on first use. If the solve must stop meanwhile, the stage is
   * ended by an exception that it need not catch.
   */
  Neighbours neighbours();

  long seed();

  int threads();

  /** Runs tasks 0 to {@code count - 1} on the solve's threads, and returns when all are done. */
  void inParallel(int count, IntConsumer task);

  /**
   * Whether to finish now, for any reason but the iteration limit. It costs about 30 ns; every
   * thread asks at least every few milliseconds. It may block while other solves have the cores.
   */
  boolean shouldStop();

  /** Whether nobody wants a plan any more, not even a first one. */
  boolean abandoned();

  /** How many more iterations the solve may do; practically endless without a limit. */
  long iterationsLeft();

  void countIterations(long done);

  /**
   * Renews the estimate of what more time would gain, which may end the solve. A stage calls this
   * when its best plan shows what its work so far can achieve, and not in the middle of a cycle.
   *
   * @param sweeps the work so far, in iterations of ruin-and-recreate for each stop
   */
  void estimateGain(double sweeps);

  /** Whether the solve is waiting for an estimate that lets it end. */
  boolean wantsFrequentEstimates();

  /**
   * The share of the solve's budget that is spent, from 0 to 1, or 0 when no end is known. Under an
   * iteration limit it depends on the counted iterations alone.
   */
  double progress();

  /**
   * Offers feasible routes, which become the best plan if they beat it. This takes time in
   * proportion to the number of stops, and never waits for a listener.
   */
  void offer(List<Route> routes);
}
