package io.routestream.service.request;

import io.routestream.solver.model.Amounts;
import java.util.List;
import java.util.Set;

/**
 * What a vehicle that has left has on board.
 *
 * @param loaded the stops that it has loaded for and not yet served
 * @param deliveries the stops at which the shipments on board are due
 * @param carried the goods that stay on board until their stops are served
 * @param returns what its next reload takes off
 * @param stock the goods that can meet any demand
 * @param history its load at the start, and after each past activity
 */
record Cargo(
    Set<Integer> loaded,
    Set<Integer> deliveries,
    Amounts carried,
    Amounts returns,
    Amounts stock,
    List<Amounts> history) {
  long total(int dimension) {
    return carried.get(dimension) + returns.get(dimension) + stock.get(dimension);
  }
}
