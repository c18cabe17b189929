package io.routestream.roads;

/**
 * Why no road stands for a location.
 *
 * @param metres to the nearest road that the vehicle may use, or infinite if that is not known
 */
public record OffRoad(Reason reason, double metres) {
  /** The kinds of reason. */
  public enum Reason {
    OUTSIDE_MAP,
    FAR_FROM_ROAD,
    /** Its road is cut off from the rest of the network. */
    ISLAND
  }
}
