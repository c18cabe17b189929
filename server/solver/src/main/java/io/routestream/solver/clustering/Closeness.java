package io.routestream.solver.clustering;

/**
 * The difference-of-distances rule. A free stop's score for a side is its distance to that side
 * less its distance to the other, and a side's candidate is the free stop that scores lowest. Stops
 * are positions in their group, and the seeds are never free.
 */
interface Closeness {
  /** Only while a stop is free, as with the other methods. */
  int candidate(int side);

  /** The score of the side's candidate. */
  double score(int side);

  /** Gives the side its candidate. */
  void take(int side);
}
