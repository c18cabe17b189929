package io.routestream.formats.vroom;

import java.util.Locale;

/** The rules that a route can break in plan mode. Each prints as VROOM's name for it. */
enum ViolationCause {
  LEAD_TIME,
  DELAY,
  LOAD,
  MAX_TASKS,
  SKILLS,
  PRECEDENCE,
  MISSING_BREAK,
  MAX_TRAVEL_TIME,
  MAX_DISTANCE,
  MAX_LOAD;

  boolean hasDuration() {
    return this == LEAD_TIME || this == DELAY;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
