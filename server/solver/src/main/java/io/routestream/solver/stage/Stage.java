package io.routestream.solver.stage;

/** A step of an algorithm. It knows nothing of clocks, sockets or the other stages. */
public interface Stage {
  StageName name();

  /**
   * Works until it is done or told to stop, and offers its best plan before it returns. An
   * algorithm's first stage offers a plan even when told to stop, unless the solve is abandoned.
   */
  void run(StageContext context);
}
