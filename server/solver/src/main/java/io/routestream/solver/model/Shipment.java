package io.routestream.solver.model;

/**
 * Goods that one vehicle takes from one stop to a later one. Both stops are required or both are
 * optional, and neither belongs to another shipment. The goods stay on board through a reload.
 */
public record Shipment(int pickup, int delivery, Amounts amount) {
  /** The shipment's stop that is not the given one. */
  public int partnerOf(int stop) {
    return stop == pickup ? delivery : pickup;
  }
}
