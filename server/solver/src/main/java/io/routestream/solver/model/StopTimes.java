package io.routestream.solver.model;

import java.util.Map;

/**
 * How long a stop takes.
 *
 * @param setup spent before the service, unless the vehicle comes from the same place
 * @param byCategory what holds instead for some categories of vehicle
 */
public record StopTimes(double setup, double service, Map<String, StopTimes> byCategory) {
  public static final StopTimes NONE = of(0, 0);

  /** The same times for every vehicle. */
  public static StopTimes of(double setup, double service) {
    return new StopTimes(setup, service, Map.of());
  }

  /** The shortest service of any category. */
  public double leastService() {
    return byCategory.values().stream().mapToDouble(StopTimes::service).reduce(service, Math::min);
  }

  /** Whether the time depends on the vehicle, or on where it comes from. */
  public boolean vary() {
    return setup > 0 || !byCategory.isEmpty();
  }

  public StopTimes forType(VehicleType type) {
    return byCategory.getOrDefault(type.category(), this);
  }
}
