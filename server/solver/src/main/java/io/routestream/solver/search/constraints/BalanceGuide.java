package io.routestream.solver.search.constraints;

/**
 * Stands in for the plan's balance cost while single routes are compared: a route pays for the
 * square of its distance from the mean that the routes had a moment ago.
 */
public final class BalanceGuide {
  private double mean;
  private double rate;

  public void aimAt(double newMean, double newRate) {
    mean = newMean;
    rate = newRate;
  }

  public double of(double measure) {
    return rate * (measure - mean) * (measure - mean);
  }
}
