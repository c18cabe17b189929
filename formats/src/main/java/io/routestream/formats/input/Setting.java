package io.routestream.formats.input;

import java.util.Locale;

/** What a user can supply beside a problem, and a message may therefore have to name. */
public enum Setting {
  ENCODING,
  ROUNDING,
  CAPACITY,
  VEHICLES,
  ROADS,
  LOCK_UNTIL,
  DELAYED,
  POSITION,
  OUT_OF_SERVICE,
  UNLOADED,
  REASSIGNMENT_COST,
  DEPOT,
  FLEET,
  MATRIX,
  SPEED,
  SHIFT,
  SERVICE_TIME,
  MAX_DURATION,
  MAX_DISTANCE,
  MAX_STOPS,
  OPEN_END,
  COLUMN,
  SHEET,
  DATE,
  MARGIN,
  FLEET_SHEET,
  FLEET_COLUMN,
  DECIMAL_MARK;

  /** The name in lower case with hyphens, such as "service-time". */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
