package io.routestream.solver.search.constraints;

/** What a feasible part of a plan is worth: how many required stops it misses, then its cost. */
public record Score(int missing, double cost) {
  /** Worse than any plan's. */
  public static final Score NONE = new Score(Integer.MAX_VALUE, Double.POSITIVE_INFINITY);

  /** A relative gain below this is taken for rounding error. */
  private static final double LEAST_GAIN = 1e-11;

  public boolean beats(Score other) {
    return other.isBeatenBy(missing, cost);
  }

  /** The score of this part together with another. */
  public Score plus(Score other) {
    return equals(NONE) || other.equals(NONE)
        ? NONE
        : new Score(missing + other.missing, cost + other.cost);
  }

  boolean isBeatenBy(int otherMissing, double otherCost) {
    return otherMissing != missing ? otherMissing < missing : otherCost < cost * (1 - LEAST_GAIN);
  }
}
