package io.routestream.solver.search.constraints;

/** What one route is worth to the search. Overwritten, so that the search allocates nothing. */
public final class RouteCost {
  /** What it adds to the plan's real cost. */
  public double cost;

  /** Its cost with its penalties, which is what the search lowers. */
  public double penalised;

  /** The part of the penalised cost that comes from the constraints. */
  public double ofConstraints;

  /** The part of that which more stops on the route may take away. */
  public double recoverable;

  /** One bit for each penalty that it pays. */
  public int violations;

  /** Its measure of what is to be kept even. */
  public double balanced;

  public void copy(RouteCost other) {
    cost = other.cost;
    penalised = other.penalised;
    ofConstraints = other.ofConstraints;
    recoverable = other.recoverable;
    violations = other.violations;
    balanced = other.balanced;
  }

  /** An empty route costs nothing and violates nothing. */
  public void clear() {
    cost = 0;
    penalised = 0;
    ofConstraints = 0;
    recoverable = 0;
    violations = 0;
    balanced = 0;
  }
}
