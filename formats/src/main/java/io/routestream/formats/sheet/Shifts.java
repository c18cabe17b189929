package io.routestream.formats.sheet;

import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.v1.TimeWindow;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hours at which vehicles work. They tell which night a time after midnight belongs to. */
final class Shifts {
  private final List<SheetSpan> all;
  private final List<SheetSpan> overnight;

  Shifts(List<SheetSpan> shifts) {
    all = shifts.stream().distinct().toList();
    overnight = all.stream().filter(SheetSpan::isOvernight).toList();
  }

  boolean runOvernight() {
    return !overnight.isEmpty();
  }

  /** The day on which the shift began that a moment falls in, or else the moment's own. */
  LocalDate dayOf(LocalDate date, double seconds) {
    LocalDate own = date.plusDays((long) Math.floor(seconds / TimeText.DAY));
    double time = seconds - ChronoUnit.DAYS.between(date, own) * TimeText.DAY;
    for (SheetSpan shift : all) {
      LocalDate began = shift.date();
      if (began != null
          && Double.isFinite(shift.end())
          && shift.overlaps(
              SheetSpan.of(null, time, time).plusDays(ChronoUnit.DAYS.between(began, own)))) {
        return began;
      }
    }
    boolean isNight = overnight.stream().anyMatch(shift -> time + TimeText.DAY <= shift.end());
    return isNight ? own.minusDays(1) : own;
  }

  /** Windows in seconds since the midnight at which the plan's day begins. */
  List<TimeWindow> windows(List<SheetSpan> spans, @Nullable LocalDate day) {
    List<TimeWindow> windows = new ArrayList<>(spans.size());
    for (SheetSpan span : spans) {
      LocalDate date = span.date();
      List<SheetSpan> placed =
          date != null && day != null
              ? List.of(span.plusDays(ChronoUnit.DAYS.between(day, date)))
              : place(span);
      placed.forEach(one -> windows.add(one.window()));
    }
    return windows;
  }

  /** Hours without a date, on each side of midnight where some shift meets them. */
  private List<SheetSpan> place(SheetSpan span) {
    if (overnight.isEmpty() && !span.isOvernight()) {
      return List.of(span);
    }
    boolean today = all.stream().anyMatch(span::overlaps);
    SheetSpan next = span.plusDays(1);
    if (overnight.stream()
        .anyMatch(
            shift ->
                Double.isFinite(span.start())
                    ? next.start() < shift.end()
                    : !today && next.end() >= shift.start())) {
      return today && Double.isFinite(span.end()) ? List.of(span, next) : List.of(next);
    }
    SheetSpan last = span.plusDays(-1);
    return List.of(
        !today && span.isOvernight() && all.stream().anyMatch(last::overlaps) ? last : span);
  }
}
