package io.routestream.solver.search;

/**
 * The conditions at one moment of a cycle.
 *
 * @param temperature in scale units
 * @param infeasibleShare the share of routes that should be in violation; at zero, all are to be
 *     repaired
 */
record AnnealingParameters(double temperature, double infeasibleShare) {}
