package io.routestream.solver.search.constraints;

/**
 * Numbered summaries of stretches of a route, two of which join in constant time (Vidal, Crainic,
 * Gendreau and Prins, 2013). A vehicle that is late "warps" back to the window's end, so that one
 * delay is not counted again at each later stop.
 */
final class DurationSegments {
  private static final int DURATION = 0;
  private static final int WARP = 1;
  private static final int EARLIEST = 2;
  private static final int LATEST = 3;
  private static final int FIELDS = 4;

  private final double[] values;

  DurationSegments(int count) {
    values = new double[FIELDS * count];
  }

  /** The shortest time that the stretch can take. */
  double duration(int stretch) {
    return values[FIELDS * stretch + DURATION];
  }

  double warp(int stretch) {
    return values[FIELDS * stretch + WARP];
  }

  /** Makes a stretch of one visit. */
  void setVisit(int stretch, double service, double opens, double closes) {
    set(FIELDS * stretch, service, 0, opens, closes);
  }

  /** Makes a stretch of two others and the drive between them. */
  void setJoined(int stretch, int first, double drive, int second) {
    int a = FIELDS * first;
    int b = FIELDS * second;
    double lead = values[a + DURATION] - values[a + WARP] + drive;
    double opens = values[b + EARLIEST] - lead;
    double closes = values[b + LATEST] - lead;
    double earliest = values[a + EARLIEST];
    double latest = values[a + LATEST];
    double duration = values[a + DURATION] + drive + values[b + DURATION];
    double warp = values[a + WARP] + values[b + WARP];
    if (opens > latest) {
      set(FIELDS * stretch, duration + (opens - latest), warp, latest, latest);
    } else if (closes < earliest) {
      set(FIELDS * stretch, duration, warp + (earliest - closes), earliest, earliest);
    } else {
      set(FIELDS * stretch, duration, warp, Math.max(earliest, opens), Math.min(latest, closes));
    }
  }

  private void set(int at, double duration, double warp, double earliest, double latest) {
    values[at + DURATION] = duration;
    values[at + WARP] = warp;
    values[at + EARLIEST] = earliest;
    values[at + LATEST] = latest;
  }
}
