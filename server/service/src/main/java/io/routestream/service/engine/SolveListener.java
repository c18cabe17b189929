package io.routestream.service.engine;

/**
 * Is told that there is news of a solve. Called from the search's threads, so it must not block.
 */
public interface SolveListener {
  /** There is a better plan. This can come thousands of times a second. */
  void improved();

  /** The solve's state, its revision or its place in the queue has changed. */
  void changed();
}
