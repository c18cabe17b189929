package io.routestream.formats.sheet;

import io.routestream.formats.model.Clock;
import io.routestream.v1.TimeWindow;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The day that is planned, and the settings that shape its times.
 *
 * @param date null if neither the sheet nor the user gives one
 * @param margin how long before a window's end service has to begin
 * @param usualService the time at a stop whose row gives none
 */
record WorkingDay(
    @Nullable LocalDate date, Clock clock, Shifts shifts, double margin, double usualService) {
  List<TimeWindow> windows(List<SheetSpan> spans) {
    return shifts.windows(spans, date);
  }

  /** A window that is shorter than the margin shrinks to its start. */
  TimeWindow withMargin(TimeWindow window) {
    return margin > 0 && window.hasEnd()
        ? window.toBuilder().setEnd(Math.max(window.getStart(), window.getEnd() - margin)).build()
        : window;
  }
}
