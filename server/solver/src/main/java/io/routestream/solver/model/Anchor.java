package io.routestream.solver.model;

/**
 * Makes a stop stand for all that a vehicle has done since it left. The vehicle is a type of its
 * own that starts at this stop, and its route is locked to begin with it. The stop's one window is
 * the moment when the vehicle left, and its service lasts until the vehicle is free, so the route's
 * duration is the whole day's.
 *
 * @param done what counts towards the vehicle's limits already
 * @param carried the goods on board that belong to certain stops. They stay through a reload
 * @param stock what else it has for demands. It delivers no more than that before it reloads
 * @param idleTime for how much of the service the vehicle has been back at its end. That is no part
 *     of its route unless it goes out again
 * @param inService whether it may serve any further stop
 */
public record Anchor(
    Totals done, Amounts carried, Amounts stock, double idleTime, boolean inService) {
  /** What a route adds up to. */
  public record Totals(int stops, int reloads, double distance, double drivingTime) {
    public static final Totals NONE = new Totals(0, 0, 0, 0);
  }
}
