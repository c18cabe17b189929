package io.routestream.formats.sheet;

import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.DateText;
import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.formats.table.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a sheet's dates, all with day and month in the same order. */
final class DateCells {
  private final Table table;
  private final int dateColumn;
  private final boolean monthFirst;
  private final boolean isOrderOpen;
  private final Map<String, Optional<LocalDate>> byCell = new HashMap<>();

  /**
   * Takes the order in which every text is a date; failing that, the one that has the wanted day;
   * and failing that, the one that keeps the dates closest together.
   */
  DateCells(Columns columns, List<Column> timeColumns, @Nullable LocalDate wanted) {
    table = columns.table();
    dateColumn = columns.one(Role.DATE);
    Set<DateText> dates = new HashSet<>();
    for (Column column :
        Stream.concat(columns.all(Role.DATE).stream(), timeColumns.stream()).toList()) {
      table.rows().stream()
          .map(row -> row.figures(column.index()))
          .distinct()
          .forEach(cell -> dates.addAll(DateText.split(cell).dates()));
    }
    int order =
        Comparator.<List<@Nullable LocalDate>, Boolean>comparing(days -> days.contains(null))
            .thenComparing(days -> !days.contains(wanted))
            .thenComparingLong(DateCells::spread)
            .compare(readings(dates, DateText::dayFirst), readings(dates, DateText::monthFirst));
    monthFirst = order > 0;
    isOrderOpen =
        order == 0
            && dates.stream().anyMatch(date -> !Objects.equals(date.dayFirst(), date.monthFirst()));
  }

  private static List<@Nullable LocalDate> readings(
      Set<DateText> dates, Function<DateText, @Nullable LocalDate> order) {
    return new ArrayList<>(dates.stream().map(order).toList());
  }

  private static long spread(List<@Nullable LocalDate> days) {
    LongSummaryStatistics range =
        days.stream().filter(Objects::nonNull).mapToLong(LocalDate::toEpochDay).summaryStatistics();
    return range.getCount() == 0 ? 0 : range.getMax() - range.getMin();
  }

  /** Whether nothing tells if 03/04/2026 is in March or in April. */
  boolean isOrderOpen() {
    return isOrderOpen;
  }

  /** The date in a row's column of dates, if it has one. */
  @Nullable LocalDate read(Table.Row row) {
    return byCell
        .computeIfAbsent(row.cell(dateColumn), cell -> Optional.ofNullable(parse(row)))
        .orElse(null);
  }

  private @Nullable LocalDate parse(Table.Row row) {
    if (TimeText.isAnyTime(row.cell(dateColumn))) {
      return null;
    }
    List<DateText> dates = DateText.splitDate(row.figures(dateColumn)).dates();
    if (dates.size() != 1) {
      throw table.fault(row, dateColumn, "is not a date such as 2026-12-21");
    }
    return read(row, dateColumn, dates.get(0));
  }

  LocalDate read(Table.Row row, int column, DateText text) {
    LocalDate date = monthFirst ? text.monthFirst() : text.dayFirst();
    if (date == null) {
      throw table.fault(
          row,
          column,
          "has day and month in another order than other rows; write dates as 2026-12-21");
    }
    return date;
  }
}
