package io.routestream.formats.sheet;

import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.v1.TimeWindow;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A window or a shift as a sheet gives it, before the day of the plan is known.
 *
 * @param date from whose midnight it counts, if the sheet says
 * @param start negative infinity if it has none
 * @param end positive infinity if it has none
 * @param wasReversed whether its end was written before its start, and has been moved
 */
record SheetSpan(@Nullable LocalDate date, double start, double end, boolean wasReversed) {
  private static final int HALF_A_DAY = TimeText.DAY / 2;

  static SheetSpan of(@Nullable LocalDate date, double start, double end) {
    return new SheetSpan(date, start, end, false);
  }

  static SheetSpan of(TimeWindow window) {
    return of(
        null, window.getStart(), window.hasEnd() ? window.getEnd() : Double.POSITIVE_INFINITY);
  }

  /** Makes 22:00-06:00 end on the next day, and 9-5 in the afternoon. */
  SheetSpan inOrder(String endText) {
    if (end >= start) {
      return this;
    }
    boolean isAfternoon =
        TimeText.lacksHalfOfDay(endText) && start <= HALF_A_DAY && end + HALF_A_DAY > start;
    boolean isPlain = end == 0 || (isAfternoon && !endText.contains(":"));
    return new SheetSpan(date, start, end + (isAfternoon ? HALF_A_DAY : TimeText.DAY), !isPlain);
  }

  /** The same hours, some days later. */
  SheetSpan plusDays(long days) {
    return new SheetSpan(date, start + days * TimeText.DAY, end + days * TimeText.DAY, wasReversed);
  }

  boolean overlaps(SheetSpan other) {
    return start <= other.end && other.start <= end;
  }

  /** Whether it runs past one midnight, and lasts a day at most. */
  boolean isOvernight() {
    return start < TimeText.DAY && end > TimeText.DAY && end - start <= TimeText.DAY;
  }

  TimeWindow window() {
    TimeWindow.Builder window = TimeWindow.newBuilder().setStart(Math.max(0, start));
    return (Double.isFinite(end) ? window.setEnd(Math.max(0, end)) : window).build();
  }
}
