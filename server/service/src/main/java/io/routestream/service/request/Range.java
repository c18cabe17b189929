package io.routestream.service.request;

/** The values that a kind of number may take. Within them no total overflows. */
enum Range {
  /** Keeps every distance below what a matrix calls impassable. */
  COORDINATE(-1e11, 1e11),
  LATITUDE(-90, 90),
  LONGITUDE(-180, 180),
  AMOUNT(0, LoadScale.LARGEST_TOTAL),
  /** Holds Unix milliseconds, while the timetable's allowance for rounding stays below one unit. */
  TIME(0, 4e12),
  /** A larger cost would drown the distances that are added to it. */
  COST(0, 1e12),
  /** Holds the largest 64-bit integers, which callers use to mean no limit. */
  LIMIT(0, 1e20),
  SPEED(1e-6, 1e9),
  SPEED_FACTOR(1e-3, 1e3),
  SNAP(1, 5000),
  WEIGHT(0, 1e6),
  PRIORITY(0, 1000),
  RELOADS(0, Integer.MAX_VALUE),
  /** Keeps every vehicle's number within 32 bits. */
  VEHICLES(1, 1e6),
  STOPS(1, Integer.MAX_VALUE),
  THREADS(0, 1024);

  private final double least;
  private final double most;

  Range(double least, double most) {
    this.least = least;
    this.most = most;
  }

  boolean holds(double value) {
    return value >= least && value <= most;
  }

  /** A harmless value to read on with, once a fault is noted. */
  double standIn() {
    return this == LIMIT ? most : Math.max(least, 0);
  }

  String complaint(double value) {
    String wanted;
    if (value < least) {
      wanted = least == 0 ? "must not be negative" : "must be at least " + Text.number(least);
    } else {
      wanted = value > most ? "must be at most " + Text.number(most) : "must be a number";
    }
    return wanted + ", but is " + Text.number(value);
  }
}
