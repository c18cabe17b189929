package io.routestream.formats.sheet.columns;

import java.util.Locale;

/** What a column means. */
public enum Role {
  ID("Order id", Content.ANY),
  TYPE("Depot, pickup or delivery", Content.STOP_TYPE),
  X("X", Content.NUMBER),
  Y("Y", Content.NUMBER),
  LAT("Latitude", Content.DEGREES),
  LNG("Longitude", Content.DEGREES),
  LATLNG("Latitude, longitude", Content.PAIR),
  DEMAND("Load to deliver", Content.AMOUNT),
  PICKUP("Load to collect", Content.AMOUNT),
  SERVICE("Time at the stop", Content.DURATION),
  FROM("From (time)", Content.TIME),
  TO("Until (time)", Content.TIME),
  WINDOW("From and until", Content.WINDOWS),
  SKILLS("Skills", Content.ANY),
  PENALTY("Cost of leaving out", Content.AMOUNT),

  LNGLAT("Longitude, latitude", Content.PAIR),
  DATE("Date", Content.DATE),
  PRIORITY("Priority", Content.PRIORITY),
  VEHICLE("Vehicle", Content.ANY),
  SHIPMENT("Shipment of two rows", Content.ANY),
  PICKUP_X("Pickup: X", Content.NUMBER),
  PICKUP_Y("Pickup: Y", Content.NUMBER),
  PICKUP_LAT("Pickup: latitude", Content.DEGREES),
  PICKUP_LNG("Pickup: longitude", Content.DEGREES),
  PICKUP_LATLNG("Pickup: latitude, longitude", Content.PAIR),
  PICKUP_SERVICE("Pickup: time at the stop", Content.DURATION),
  PICKUP_FROM("Pickup: from (time)", Content.TIME),
  PICKUP_TO("Pickup: until (time)", Content.TIME),
  PICKUP_WINDOW("Pickup: from and until", Content.WINDOWS),

  // For the drivers alone.
  PICKUP_NAME("Pickup: name", Content.TEXT),
  PICKUP_ADDRESS("Pickup: address", Content.ANY),
  NAME("Customer's name", Content.TEXT),
  ADDRESS("Address", Content.ANY),
  PHONE("Phone or contact", Content.ANY),
  NOTES("Notes for the driver", Content.ANY),

  // In a fleet sheet alone.
  DRIVER("Driver", Content.ANY),
  CATEGORY("Type of vehicle", Content.ANY),
  COUNT("How many", Content.COUNT),
  AVAILABLE("Available (yes or no)", Content.YES_OR_NO),
  CAPACITY("Capacity", Content.AMOUNT),
  BREAK("Break: duration", Content.DURATION),
  BREAK_FROM("Break: from", Content.TIME),
  BREAK_TO("Break: until", Content.TIME),
  BREAK_WINDOW("Break: from and until", Content.WINDOWS),
  DEPOT("Depot", Content.ANY),
  END_DEPOT("Depot at the end", Content.ANY),
  END_LAT("End: latitude", Content.DEGREES),
  END_LNG("End: longitude", Content.DEGREES),
  RETURN("Returns (yes or no)", Content.YES_OR_NO),
  PROFILE("Car, truck or bicycle", Content.ANY),
  SPEED("Speed", Content.AMOUNT),
  FIXED_COST("Fixed cost", Content.MONEY),
  DISTANCE_COST("Cost per km", Content.MONEY),
  TIME_COST("Cost per hour", Content.MONEY),
  MAX_STOPS("Most stops", Content.AMOUNT),
  MAX_DISTANCE("Longest distance", Content.AMOUNT),
  MAX_DURATION("Longest duration", Content.TIME),
  MAX_DRIVING("Longest driving time", Content.TIME),

  /** Only by the user's word. */
  IGNORE("Ignore this column", Content.ANY);

  private final String label;
  private final Content content;

  Role(String label, Content content) {
    this.label = label;
    this.content = content;
  }

  /** A few words for a list to choose from. */
  public String label() {
    return label;
  }

  /** What such a column holds. */
  public Content content() {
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
