package io.routestream.formats.sheet.columns;

import java.util.Locale;

/** What a column means. */
public enum Role {
  ID("Order id", CellKind.ANY),
  TYPE("Depot, pickup or delivery", CellKind.STOP_TYPE),
  X("X", CellKind.NUMBER),
  Y("Y", CellKind.NUMBER),
  LAT("Latitude", CellKind.DEGREES),
  LNG("Longitude", CellKind.DEGREES),
  LATLNG("Latitude, longitude", CellKind.PAIR),
  DEMAND("Load to deliver", CellKind.AMOUNT),
  PICKUP("Load to collect", CellKind.AMOUNT),
  SERVICE("Time at the stop", CellKind.DURATION),
  FROM("From (time)", CellKind.TIME),
  TO("Until (time)", CellKind.TIME),
  WINDOW("From and until", CellKind.WINDOWS),
  SKILLS("Skills", CellKind.ANY),
  PENALTY("Cost of leaving out", CellKind.AMOUNT),

  LNGLAT("Longitude, latitude", CellKind.PAIR),
  DATE("Date", CellKind.DATE),
  PRIORITY("Priority", CellKind.PRIORITY),
  VEHICLE("Vehicle", CellKind.ANY),
  SHIPMENT("Shipment of two rows", CellKind.ANY),
  PICKUP_X("Pickup: X", CellKind.NUMBER),
  PICKUP_Y("Pickup: Y", CellKind.NUMBER),
  PICKUP_LAT("Pickup: latitude", CellKind.DEGREES),
  PICKUP_LNG("Pickup: longitude", CellKind.DEGREES),
  PICKUP_LATLNG("Pickup: latitude, longitude", CellKind.PAIR),
  PICKUP_SERVICE("Pickup: time at the stop", CellKind.DURATION),
  PICKUP_FROM("Pickup: from (time)", CellKind.TIME),
  PICKUP_TO("Pickup: until (time)", CellKind.TIME),
  PICKUP_WINDOW("Pickup: from and until", CellKind.WINDOWS),

  // For the drivers alone.
  PICKUP_NAME("Pickup: name", CellKind.TEXT),
  PICKUP_ADDRESS("Pickup: address", CellKind.ANY),
  NAME("Customer's name", CellKind.TEXT),
  ADDRESS("Address", CellKind.ANY),
  PHONE("Phone or contact", CellKind.ANY),
  NOTES("Notes for the driver", CellKind.ANY),

  // In a fleet sheet alone.
  DRIVER("Driver", CellKind.ANY),
  CATEGORY("Type of vehicle", CellKind.ANY),
  COUNT("How many", CellKind.COUNT),
  AVAILABLE("Available (yes or no)", CellKind.YES_OR_NO),
  CAPACITY("Capacity", CellKind.AMOUNT),
  BREAK("Break: duration", CellKind.DURATION),
  BREAK_FROM("Break: from", CellKind.TIME),
  BREAK_TO("Break: until", CellKind.TIME),
  BREAK_WINDOW("Break: from and until", CellKind.WINDOWS),
  DEPOT("Depot", CellKind.ANY),
  END_DEPOT("Depot at the end", CellKind.ANY),
  END_LAT("End: latitude", CellKind.DEGREES),
  END_LNG("End: longitude", CellKind.DEGREES),
  RETURN("Returns (yes or no)", CellKind.YES_OR_NO),
  PROFILE("Car, truck or bicycle", CellKind.ANY),
  SPEED("Speed", CellKind.AMOUNT),
  FIXED_COST("Fixed cost", CellKind.MONEY),
  DISTANCE_COST("Cost per km", CellKind.MONEY),
  TIME_COST("Cost per hour", CellKind.MONEY),
  MAX_STOPS("Most stops", CellKind.AMOUNT),
  MAX_DISTANCE("Longest distance", CellKind.AMOUNT),
  MAX_DURATION("Longest duration", CellKind.TIME),
  MAX_DRIVING("Longest driving time", CellKind.TIME),

  /** Only by the user's word. */
  IGNORE("Ignore this column", CellKind.ANY);

  private final String label;
  private final CellKind content;

  Role(String label, CellKind content) {
    this.label = label;
    this.content = content;
  }

  /** A few words for a list to choose from. */
  public String label() {
    return label;
  }

  /** What such a column holds. */
  public CellKind content() {
    return content;
  }

  /** Whether a sheet may have several such columns. */
  boolean repeats() {
    return switch (this) {
      case DEMAND, PICKUP, CAPACITY, SKILLS, VEHICLE, IGNORE -> true;
      case ADDRESS, PICKUP_ADDRESS, PHONE, NOTES -> true;
      case BREAK, BREAK_FROM, BREAK_TO, BREAK_WINDOW -> true;
      default -> isWindow();
    };
  }

  /** Whether it gives a stop's windows, or one of their ends. */
  boolean isWindow() {
    return switch (this) {
      case FROM, TO, WINDOW, PICKUP_FROM, PICKUP_TO, PICKUP_WINDOW -> true;
      default -> false;
    };
  }

  /** Whether it only tells the driver something, and has no part in planning. */
  boolean describes() {
    return compareTo(PICKUP_NAME) >= 0 && compareTo(NOTES) <= 0;
  }

  /** As the user types it, such as "pickup-lat". */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
