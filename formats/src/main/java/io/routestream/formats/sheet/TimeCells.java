package io.routestream.formats.sheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Times;
import io.routestream.formats.model.Clock;
import io.routestream.formats.table.Table;
import io.routestream.v1.TimeWindow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * Reads a sheet's windows and service times. A sheet is either on the clock, where times become
 * seconds, or in plain numbers that pass through as they are.
 */
final class TimeCells {
  /** No time of day in hours, minutes or as 0830 is larger, so a bare number above is seconds. */
  private static final int LARGEST_NOT_SECONDS = 2400;

  /** A bare service time is taken for minutes up to here. Beyond, seconds are as likely. */
  private static final int MOST_BARE_MINUTES = 119;

  private static final Pattern BETWEEN_WINDOWS = Pattern.compile("[;|/&\\n]|,\\s|,(?=\\d+:)");

  private final Table table;
  private final Columns columns;
  private final NumberCells numbers;
  private final Map<Integer, Integer> units = new HashMap<>();
  private final boolean onClock;
  private final boolean windowsInSeconds;

  /** The sheet is on the clock if the caller knows it to be, or if any cell or heading says so. */
  TimeCells(Table table, Columns columns, NumberCells numbers, boolean knownOnClock) {
    this.table = table;
    this.columns = columns;
    this.numbers = numbers;
    boolean clock = knownOnClock;
    boolean large = false;
    for (int column : columns.all(Role.FROM, Role.TO, Role.WINDOW, Role.SERVICE)) {
      units.put(column, Heading.of(table.name(column)).timeUnit());
      clock |= units.getOrDefault(column, 0) > 0;
      for (Table.Row row : table.rows()) {
        for (String end : Times.ends(BETWEEN_WINDOWS.split(row.figures(column), 2)[0])) {
          clock = clock || !Double.isNaN(Times.seconds(end));
          large |= column != columns.one(Role.SERVICE) && Decimals.parse(end) > LARGEST_NOT_SECONDS;
        }
      }
    }
    onClock = clock;
    windowsInSeconds = large;
  }

  Clock clock() {
    return onClock ? Clock.TIME_OF_DAY : Clock.NUMBERS;
  }

  /** Says which unit bare service times were taken in, where that was a choice. */
  List<String> notes() {
    int column = columns.one(Role.SERVICE);
    boolean assumed =
        onClock
            && units.getOrDefault(column, 0) == 0
            && table.rows().stream()
                .map(row -> row.figures(column))
                .anyMatch(cell -> !cell.isEmpty() && Double.isNaN(Times.seconds(cell)));
    return assumed
        ? List.of(
            "%s is read as %s; a heading such as \"service (s)\" or \"service (min)\" sets the unit."
                .formatted(table.name(column), windowsInSeconds ? "seconds" : "minutes"))
        : List.of();
  }

  /** A row's service time, if it gives one. */
  OptionalDouble service(Table.Row row) {
    int column = columns.one(Role.SERVICE);
    return row.cell(column).isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(time(row, column, row.figures(column)));
  }

  /** A row's windows: from each pair of from and to columns, and from each span in one cell. */
  List<TimeWindow> windows(Table.Row row) {
    List<TimeWindow> windows = new ArrayList<>();
    for (int i = 0; columns.nth(Role.FROM, i) >= 0 || columns.nth(Role.TO, i) >= 0; i++) {
      int from = columns.nth(Role.FROM, i);
      int to = columns.nth(Role.TO, i);
      if (!row.cell(from).isEmpty() || !row.cell(to).isEmpty()) {
        windows.add(window(row, from, row.figures(from), to, row.figures(to)));
      }
    }
    for (int column : columns.all(Role.WINDOW)) {
      for (String span : BETWEEN_WINDOWS.split(row.figures(column), -1)) {
        List<String> ends = Times.ends(span);
        if (ends.size() == 2) {
          windows.add(window(row, column, ends.get(0), column, ends.get(1)));
        } else if (!span.isBlank()) {
          throw table.fault(row, column, "is not a span such as 08:00-12:00");
        }
      }
    }
    return windows;
  }

  private TimeWindow window(Table.Row row, int fromColumn, String from, int toColumn, String to) {
    TimeWindow.Builder window = TimeWindow.newBuilder();
    if (!from.isEmpty()) {
      window.setStart(time(row, fromColumn, from));
    }
    if (!to.isEmpty() && window.setEnd(time(row, toColumn, to)).getEnd() < window.getStart()) {
      String hint = onClock ? "; write 02:00 on the next day as 26:00" : "";
      throw table.fault(row, toColumn, "ends the window before it begins" + hint);
    }
    return window.build();
  }

  private double time(Table.Row row, int column, String text) {
    double seconds = Times.seconds(text);
    if (!Double.isNaN(seconds)) {
      return seconds;
    }
    if (!text.matches("\\+?[\\d.,'\\h]+(?:[eE]\\+?\\d+)?")) {
      throw table.fault(row, column, "is not a time such as 08:30 or 10 min, without a date");
    }
    double value = numbers.read(row, column, text);
    int unit = units.getOrDefault(column, 0);
    if (unit > 0 || value == 0 || !onClock || windowsInSeconds) {
      return value * Math.max(unit, 1);
    }
    // A value far below a minute is what a spreadsheet makes of 00:10: a fraction of a day.
    if (column == columns.one(Role.SERVICE) && value >= 0.25 && value <= MOST_BARE_MINUTES) {
      return value * Times.MINUTE;
    }
    throw table.fault(
        row, column, "has no unit; write it as 08:30, or add (s), (min) or (h) to the heading");
  }
}
