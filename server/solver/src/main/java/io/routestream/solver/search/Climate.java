package io.routestream.solver.search;

/**
 * The conditions at one moment of a cycle.
 *
 * @param temperature in tariff units
 * @param breachShare the share of routes that should be in breach; at zero, all are to be repaired
 */
record Climate(double temperature, double breachShare) {}
