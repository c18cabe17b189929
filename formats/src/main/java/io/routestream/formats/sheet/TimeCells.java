package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Times;
import io.routestream.formats.model.Clock;
import io.routestream.formats.sheet.columns.CellKind;
import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.DateText;
import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.formats.table.Table;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sheet's windows and durations. A sheet is either on the clock, where times become
 * seconds, or in plain numbers that pass through as they are.
 */
final class TimeCells {
  /** Bare durations are taken for minutes if most are below this. Beyond, seconds are as likely. */
  private static final int USUAL_MINUTES = 120;

  private static final Set<CellKind> OF_WINDOWS = EnumSet.of(CellKind.TIME, CellKind.WINDOWS);
  private static final Role[] DURATIONS = {
    Role.SERVICE, Role.PICKUP_SERVICE, Role.BREAK, Role.MAX_DURATION, Role.MAX_DRIVING
  };

  /** A time of day, with the date that its cell gives it. */
  private record Moment(@Nullable LocalDate date, double seconds) {}

  private record CellText(int column, String text) {}

  private final Table table;
  private final NumberCells numbers;
  private final DateCells dates;
  private final Notices notices;
  private final boolean onClock;
  private final BareTimes bare;
  private final Map<Integer, Integer> units = new HashMap<>();
  private final Set<Integer> assumed = new HashSet<>();
  private final Set<String> offsets = new HashSet<>();

  // Most sheets have only a few different times, however many rows.
  private final Map<CellText, List<SheetSpan>> spansByCell = new HashMap<>();
  private final Map<CellText, Moment> momentsByCell = new HashMap<>();

  TimeCells(Columns columns, NumberCells numbers, DateCells dates, Clock clock, Notices notices) {
    this.numbers = numbers;
    this.dates = dates;
    this.notices = notices;
    table = columns.table();
    onClock = clock == Clock.TIME_OF_DAY;
    Set<String> unitless = new HashSet<>();
    boolean inSeconds = false;
    for (Column column : windowColumns(columns)) {
      units.put(column.index(), column.phrase().timeUnit());
      List<String> texts = times(table, column).filter(TimeText::isBare).toList();
      unitless.addAll(column.phrase().timeUnit() == 0 ? texts : List.of());
      inSeconds |= BareTimes.of(texts) == BareTimes.SECONDS;
    }
    bare = !onClock || inSeconds ? BareTimes.SECONDS : BareTimes.of(unitless);
    if (!bare.meaning().isEmpty()
        && unitless.stream().anyMatch(text -> Decimals.parse(text) != 0)) {
      notices.note("Times without a unit are read as " + bare.meaning() + ".");
    }
    columns.all(DURATIONS).forEach(column -> units.put(column.index(), durationUnit(column)));
  }

  static List<Column> windowColumns(Columns columns) {
    List<Column> durations = columns.all(DURATIONS);
    return columns.all().stream()
        .filter(column -> column.role().map(Role::content).filter(OF_WINDOWS::contains).isPresent())
        .filter(column -> !durations.contains(column))
        .toList();
  }

  /** Whether any heading or cell has a unit of time. */
  static boolean showsClock(Columns columns) {
    return Stream.concat(windowColumns(columns).stream(), columns.all(DURATIONS).stream())
        .anyMatch(
            column ->
                column.phrase().timeUnit() > 0
                    || times(columns.table(), column)
                        .anyMatch(text -> !Double.isNaN(TimeText.seconds(text))));
  }

  /** The different times in a column, with each window taken apart. */
  private static Stream<String> times(Table table, Column column) {
    Stream<DateText.Parts> cells =
        table.rows().stream()
            .map(row -> row.figures(column.index()))
            .distinct()
            .map(DateText::split);
    return column.role().orElseThrow().content() != CellKind.WINDOWS
        ? cells.map(DateText.Parts::asTime)
        : cells
            .flatMap(cell -> TimeText.windows(cell.asWindows()).orElse(List.of()).stream())
            .flatMap(ends -> Stream.of(ends.from(), ends.to()));
  }

  /** The seconds in a bare number of a column of durations, or 0 if that is unclear. */
  private int durationUnit(Column column) {
    double[] values =
        table.rows().stream()
            .mapToDouble(row -> Decimals.parse(row.figures(column.index()).replace(',', '.')))
            .filter(value -> value > 0)
            .sorted()
            .toArray();
    if (column.phrase().timeUnit() > 0 || !onClock || values.length == 0) {
      return Math.max(1, column.phrase().timeUnit());
    }
    double usual = values[(values.length - 1) / 2];
    double most = values[values.length - 1];
    boolean isLimit = column.is(Role.MAX_DURATION) || column.is(Role.MAX_DRIVING);
    boolean mayBeSeconds = most >= 300 && Arrays.stream(values).allMatch(value -> value % 60 == 0);
    int unit = 0;
    if (bare == BareTimes.SECONDS) {
      unit = 1;
    } else if (isLimit ? most <= 24 : column.is(Role.BREAK) && most <= 2) {
      unit = Times.HOUR;
    } else if (isLimit
        ? most <= 24 * 60
        : most < USUAL_MINUTES || (usual < USUAL_MINUTES && !mayBeSeconds)) {
      unit = Times.MINUTE;
    }
    if (unit > 0) {
      notices.note(
          "%1$s is read as %2$s; a heading such as \"%1$s (s)\" or \"%1$s (min)\" sets the unit."
              .formatted(
                  column.name(), unit == 1 ? "seconds" : unit == Times.HOUR ? "hours" : "minutes"));
      assumed.add(column.index());
    }
    return unit;
  }

  /** A duration, if the cell gives one. */
  OptionalDouble duration(Table.Row row, int column) {
    String text = row.figures(column);
    if (TimeText.isAnyTime(text)) {
      return OptionalDouble.empty();
    }
    if (!TimeText.isBare(text)) {
      return OptionalDouble.of(withUnit(row, column, text));
    }
    double value = numbers.read(row, column, text);
    int unit = units.getOrDefault(column, 0);
    // A value far below a minute is what a spreadsheet makes of 00:10: a fraction of a day.
    boolean isFraction = unit == Times.MINUTE && assumed.contains(column) && value < 0.25;
    if (value > 0 && (unit == 0 || isFraction)) {
      throw lacksUnit(row, column);
    }
    return OptionalDouble.of(value * unit);
  }

  /** A row's windows: from each pair of from and to columns, and from each span in one cell. */
  List<SheetSpan> spans(Table.Row row, WindowColumns columns) {
    List<SheetSpan> spans = new ArrayList<>();
    for (int i = 0; i < columns.pairs(); i++) {
      between(row, columns.from(i), columns.to(i)).ifPresent(spans::add);
    }
    for (int column : columns.windows()) {
      spans.addAll(
          spansByCell.computeIfAbsent(
              new CellText(column, row.cell(column)), key -> within(row, column)));
    }
    return spans;
  }

  /** The window between two cells, if either has a time. */
  Optional<SheetSpan> between(Table.Row row, int fromColumn, int toColumn) {
    Moment from = moment(row, fromColumn, 0, Double.NEGATIVE_INFINITY);
    Moment to = moment(row, toColumn, TimeText.DAY, Double.POSITIVE_INFINITY);
    return Double.isInfinite(from.seconds()) && Double.isInfinite(to.seconds())
        ? Optional.empty()
        : Optional.of(span(row, toColumn, from, to, row.figures(toColumn)));
  }

  private Moment moment(Table.Row row, int column, double ofDateAlone, double ofNothing) {
    return TimeText.isAnyTime(row.cell(column))
        ? new Moment(null, ofNothing)
        : momentsByCell.computeIfAbsent(
            new CellText(column, row.cell(column)), key -> moment(row, column, ofDateAlone));
  }

  private Moment moment(Table.Row row, int column, double ofDateAlone) {
    DateText.Parts parts = DateText.split(row.figures(column));
    if (parts.dates().size() == 1) {
      if (offsets.add(parts.offset()) && offsets.size() > 1) {
        throw table.fault(
            row,
            column,
            "is in another time zone than other rows; write all times in the local one");
      }
      double seconds = parts.rest().isEmpty() ? ofDateAlone : withUnit(row, column, parts.asTime());
      return new Moment(dates.read(row, column, parts.dates().get(0)), seconds);
    }
    double seconds = time(row, column, parts.dates().isEmpty() ? parts.rest() : row.cell(column));
    double days = Math.floor(seconds / TimeText.DAY);
    return bare == BareTimes.DAYS && DateText.isSerial(days)
        ? new Moment(DateText.ofSerial(days), seconds % TimeText.DAY)
        : new Moment(null, seconds);
  }

  /** The windows in one cell. */
  List<SheetSpan> within(Table.Row row, int column) {
    if (TimeText.isAnyTime(row.cell(column))) {
      return List.of();
    }
    DateText.Parts parts = DateText.split(row.figures(column));
    List<LocalDate> days =
        parts.dates().stream().map(date -> dates.read(row, column, date)).toList();
    List<TimeText.Ends> windows = TimeText.windows(parts.asWindows()).orElse(List.of());
    if (windows.isEmpty() || days.size() > (windows.size() == 1 ? 2 : 1)) {
      throw table.fault(row, column, "is not a span such as 08:00-12:00 or \"before 10:00\"");
    }
    List<SheetSpan> spans = new ArrayList<>();
    for (TimeText.Ends ends : windows) {
      double start =
          ends.from().isEmpty() ? Double.NEGATIVE_INFINITY : time(row, column, ends.from());
      double end = ends.to().isEmpty() ? Double.POSITIVE_INFINITY : time(row, column, ends.to());
      Moment from = new Moment(days.isEmpty() ? null : days.get(0), start);
      spans.add(
          span(
              row,
              column,
              from,
              new Moment(days.size() == 2 ? days.get(1) : null, end),
              ends.to()));
    }
    return spans;
  }

  private SheetSpan span(Table.Row row, int toColumn, Moment from, Moment to, String toText) {
    LocalDate first = from.date();
    LocalDate last = to.date();
    SheetSpan span;
    if (first != null && last != null) {
      span =
          SheetSpan.of(
              first,
              from.seconds(),
              to.seconds() + ChronoUnit.DAYS.between(first, last) * TimeText.DAY);
    } else {
      span = SheetSpan.of(first != null ? first : last, from.seconds(), to.seconds());
      span = onClock && bare != BareTimes.SECONDS ? span.inOrder(toText) : span;
    }
    if (span.end() < span.start()) {
      throw table.fault(row, toColumn, "ends the window before it begins");
    }
    return span;
  }

  private double time(Table.Row row, int column, String text) {
    if (!TimeText.isBare(text)) {
      return withUnit(row, column, text);
    }
    double value = numbers.read(row, column, text);
    int unit = units.getOrDefault(column, 0);
    double seconds = unit > 0 ? value * unit : bare.seconds(value);
    if (Double.isNaN(seconds)) {
      throw lacksUnit(row, column);
    }
    return seconds;
  }

  private double withUnit(Table.Row row, int column, String text) {
    double seconds = TimeText.seconds(text);
    if (Double.isNaN(seconds)) {
      throw table.fault(row, column, "is not a time such as 08:30 or 10 min");
    }
    return seconds;
  }

  private BadInput lacksUnit(Table.Row row, int column) {
    return table.fault(
        row, column, "has no unit; write it as 08:30, or add (s), (min) or (h) to the heading");
  }
}
