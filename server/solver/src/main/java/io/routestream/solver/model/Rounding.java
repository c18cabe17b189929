package io.routestream.solver.model;

/** What is done to each distance that comes from coordinates. */
public enum Rounding {
  NONE,
  NEAREST,
  DIMACS,
  CEILING;

  double apply(double distance) {
    if (this == NEAREST) {
      return Math.floor(distance + 0.5);
    }
    if (this == NONE) {
      return distance;
    }
    return this == DIMACS ? Math.floor(distance * 10) / 10 : Math.ceil(distance);
  }
}
