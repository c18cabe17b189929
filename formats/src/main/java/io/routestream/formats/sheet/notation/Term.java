package io.routestream.formats.sheet.notation;

/** What a word in a sheet can mean. The file vocabulary.txt lists the words for each. */
public enum Term {
  // Who and where
  ID,
  NUMBER_OF,
  NAME,
  ORDER,
  SHIPMENT,
  CUSTOMER,
  PLACE,
  ADDRESS,
  TOWN,
  PHONE,
  NOTES,
  GOODS,
  TYPE,
  LAT,
  LNG,
  SIDE,
  X,
  Y,
  COORDINATES,
  DEPOT,
  MAIN,
  DELIVERY,
  PICKUP,
  ORIGIN,

  // Loads
  LOAD,
  WEIGHT,
  VOLUME,
  COUNT,
  AMOUNT,
  PALLETS,
  PACKAGES,
  KILOGRAMS,
  GRAMS,
  TONNES,
  POUNDS,
  LITRES,
  CUBIC_METRES,
  CUBIC_FEET,

  // Time
  TIME,
  WINDOW,
  START,
  END,
  START_IF_LAST,
  END_IF_LAST,
  ORDINAL,
  SERVICE,
  LOADING,
  DURATION,
  DATE,
  SECONDS,
  MINUTES,
  HOURS,

  // Rules of the day
  SKILLS,
  EQUIPMENT,
  PRIORITY,
  PENALTY,
  SEQUENCE,

  // The fleet
  VEHICLE,
  PLATE,
  DRIVER,
  CAPACITY,
  SHIFT,
  BREAK,
  AVAILABLE,
  ROUND_TRIP,
  PROFILE,
  SPEED,
  DISTANCE,
  RANGE,
  DRIVING,
  ROUTE,
  KILOMETRES,
  MILES,
  METRES,
  MAX,
  COST,
  FIXED,
  PER,

  // Words that keep a column from being taken for a load, a time or a place
  MONEY,
  RECORD,
  OTHER,

  // Words that change nothing
  FILLER,

  // What cells say
  TOTAL,
  YES,
  NO,
  ANY,
  CANCELLED,
  LOW,
  NORMAL,
  HIGH,
  URGENT,
  CAR,
  TRUCK,
  BICYCLE,

  // Within a window such as "between 8 and 12" or "antes de las 10"
  AFTER,
  BEFORE,
  UNTIL,
  BETWEEN,
  AND,
  ARTICLE,
  NOON,
  MIDNIGHT,
  WEEKDAY,

  // Given to words that are not listed
  DIGITS,
  UNKNOWN
}
