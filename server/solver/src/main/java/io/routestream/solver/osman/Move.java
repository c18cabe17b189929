package io.routestream.solver.osman;

/**
 * An interchange between two routes: {@code stop} leaves {@code route} for {@code otherRoute}, and
 * {@code otherStop} goes the other way. In a shift, {@code otherStop} is the null stop.
 *
 * @param delta the change in length from removal and cheapest insertion, before 2-opt
 */
record Move(int route, int stop, int otherRoute, int otherStop, double delta)
    implements Comparable<Move> {
  static final int NULL_STOP = -1;

  /** Cheapest first. Among equals any fixed order will do, and no two cached moves share routes. */
  @Override
  public int compareTo(Move other) {
    int order = Double.compare(delta, other.delta);
    if (order == 0) {
      order = Integer.compare(route, other.route);
    }
    return order != 0 ? order : Integer.compare(otherRoute, other.otherRoute);
  }
}
