package io.routestream.solver.model;

/**
 * The timing of a run of consecutive activities. Two segments merge in constant time (Vidal,
 * Crainic, Gendreau and Prins, 2013). A vehicle that is late "warps" back to the window's end, so
 * that one delay is not counted again at each later stop.
 *
 * <p>A segment is overwritten rather than made anew, so that the search allocates nothing. It may
 * be one of its own operands.
 */
public final class DurationSegment {
  private double duration;
  private double waiting;
  private double timeWarp;
  private double earliestStart;
  private double latestStart;

  /** The least time that the segment takes, waiting included. */
  public double duration() {
    return duration;
  }

  /** The part of the duration that is spent waiting, however late the segment starts. */
  public double waiting() {
    return waiting;
  }

  /** The lateness that no choice of start avoids. */
  public double timeWarp() {
    return timeWarp;
  }

  /** An earlier start would only add waiting. */
  public double earliestStart() {
    return earliestStart;
  }

  /** A later start would add time warp. */
  public double latestStart() {
    return latestStart;
  }

  public double earliestEnd() {
    return earliestStart + duration - timeWarp;
  }

  /** Makes this one activity that takes {@code length} and begins within a window. */
  public DurationSegment set(double length, double opens, double closes) {
    duration = length;
    waiting = 0;
    timeWarp = 0;
    earliestStart = opens;
    latestStart = closes;
    return this;
  }

  /** Makes this a segment that takes no time and suits any moment. */
  public DurationSegment clear() {
    return set(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  public DurationSegment copy(DurationSegment other) {
    duration = other.duration;
    waiting = other.waiting;
    timeWarp = other.timeWarp;
    earliestStart = other.earliestStart;
    latestStart = other.latestStart;
    return this;
  }

  /** Makes this one segment, then a drive, then another. */
  public DurationSegment merge(DurationSegment first, double drive, DurationSegment second) {
    double lead = first.duration - first.timeWarp + drive;
    double opens = second.earliestStart - lead;
    double closes = second.latestStart - lead;
    double earliest = first.earliestStart;
    double latest = first.latestStart;
    duration = first.duration + drive + second.duration;
    waiting = first.waiting + second.waiting;
    timeWarp = first.timeWarp + second.timeWarp;
    if (opens > latest) {
      duration += opens - latest;
      waiting += opens - latest;
      earliestStart = latest;
      latestStart = latest;
    } else if (closes < earliest) {
      timeWarp += earliest - closes;
      earliestStart = earliest;
      latestStart = earliest;
    } else {
      earliestStart = opens > earliest ? opens : earliest;
      latestStart = closes < latest ? closes : latest;
    }
    return this;
  }

  /** Puts a drive before this segment. */
  public DurationSegment afterDrive(double drive) {
    duration += drive;
    earliestStart -= drive;
    latestStart -= drive;
    return this;
  }

  /**
   * Adds a drive to a segment of breaks. The vehicle may drive between them and before them, so the
   * drive first fills their waiting, and the rest of it lets the segment start earlier.
   */
  public DurationSegment interleave(double drive) {
    double filled = Math.min(waiting, drive);
    waiting -= filled;
    duration += drive - filled;
    earliestStart -= drive - filled;
    return this;
  }
}
