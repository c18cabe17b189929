package io.routestream.formats.vroom;

import io.routestream.formats.input.Times;
import io.routestream.formats.json.Json;
import io.routestream.v1.VehicleType;
import java.util.List;

/**
 * What a vehicle's travel costs and takes.
 *
 * @param perSecond the cost of a second of driving
 * @param perMetre the cost of a metre
 * @param timeFactor what its profile's durations are multiplied by
 */
record VehicleRates(double perSecond, double perMetre, double timeFactor) {
  /** VROOM refuses higher speed factors, so it has no rounding for them. */
  private static final double HIGHEST_ROUNDED = 5;

  static VehicleRates of(Json vehicle) {
    double speed = Fields.number(vehicle, "speed_factor", 1);
    if (speed == 0) {
      throw vehicle.get("speed_factor").expected("a number above 0");
    }
    Json costs = vehicle.get("costs");
    return new VehicleRates(
        Fields.number(costs, "per_hour", Times.HOUR) / Times.HOUR,
        Fields.number(costs, "per_km", 0) / 1000,
        speed > HIGHEST_ROUNDED ? 1 / speed : Math.floor(1 / speed * 100 + 0.5) / 100);
  }

  /** The time factor that all have, which then belongs to their travel, or else 1. */
  static double sharedTimeFactor(List<VehicleRates> all) {
    double first = all.get(0).timeFactor;
    return all.stream().allMatch(rates -> rates.timeFactor == first) ? first : 1;
  }

  /** Gives the type whatever part of its speed its travel does not have. */
  void setSpeed(VehicleType.Builder type, double sharedTimeFactor) {
    if (timeFactor != sharedTimeFactor) {
      type.setSpeedFactor(1 / timeFactor);
    }
  }
}
