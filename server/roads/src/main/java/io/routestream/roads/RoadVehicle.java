package io.routestream.roads;

import java.util.Locale;

/** A kind of vehicle, which decides the roads that are open and how fast they are. */
public enum RoadVehicle {
  CAR,
  TRUCK,
  BICYCLE;

  /** Its name in flags and messages. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
