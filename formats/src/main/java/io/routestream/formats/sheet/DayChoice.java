package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.table.Origin;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the days that a sheet has orders for, and the one to plan. */
final class DayChoice {
  /** An order may be served on any day from the first to the last. */
  private record Days(LocalDate first, LocalDate last) {
    boolean include(LocalDate day) {
      return !day.isBefore(first) && !day.isAfter(last);
    }
  }

  private final List<TimedRow> rows;
  private final Map<Integer, Days> byRow = new HashMap<>();
  private final List<Days> ofOrders = new ArrayList<>();

  DayChoice(List<TimedRow> rows, Shifts shifts) {
    this.rows = rows;
    for (TimedRow row : rows) {
      List<LocalDate> dates = dates(row, shifts);
      if (!dates.isEmpty()) {
        Days days = new Days(Collections.min(dates), Collections.max(dates));
        byRow.put(row.row().number(), days);
        if (!row.isDepot()) {
          ofOrders.add(days);
        }
      }
    }
  }

  private static List<LocalDate> dates(TimedRow row, Shifts shifts) {
    if (row.date() != null) {
      return List.of(row.date());
    }
    List<LocalDate> dates = new ArrayList<>();
    for (SheetSpan span : row.windows().isEmpty() ? row.pickupWindows() : row.windows()) {
      LocalDate date = span.date();
      if (date != null && Double.isFinite(span.start())) {
        dates.add(shifts.dayOf(date, span.start()));
      }
      if (date != null && Double.isFinite(span.end())) {
        // A window that closes at midnight does not reach into the next day.
        dates.add(shifts.dayOf(date, Math.max(span.start(), span.end() - 1)));
      }
    }
    return dates;
  }

  /** The days on which orders become due, from the earliest. */
  List<LocalDate> days() {
    return ofOrders.stream().map(Days::first).distinct().sorted().toList();
  }

  /**
   * The wanted day, or else the only one that suits all orders. Null for a sheet without dates.
   *
   * @throws BadInput if there is no such day
   */
  @Nullable LocalDate choose(@Nullable LocalDate wanted, Origin origin) {
    List<LocalDate> days = days();
    if (days.isEmpty()) {
      return wanted;
    }
    LocalDate day = wanted != null ? wanted : days.get(days.size() - 1);
    long suited = ofOrders.stream().filter(order -> order.include(day)).count();
    if (suited == ofOrders.size() || (wanted != null && suited > 0)) {
      return day;
    }
    String listed = Notices.some(days.stream().map(LocalDate::toString).toList(), ", ");
    String cause =
        wanted != null
            ? "no order is for %s; there are orders for %s".formatted(wanted, listed)
            : "the orders are for %d days (%s); pick one, as in %s"
                .formatted(
                    days.size(),
                    listed,
                    origin.wording().given(Setting.DATE, days.get(0).toString()));
    throw origin.fault(cause).about(Setting.DATE);
  }

  /**
   * The rows for a day, and those without a date. A depot's hours hold for any day that has none.
   */
  List<TimedRow> rowsFor(@Nullable LocalDate day, Notices notices) {
    if (day == null) {
      return rows;
    }
    Predicate<TimedRow> suits =
        row ->
            Optional.ofNullable(byRow.get(row.row().number()))
                .map(days -> days.include(day))
                .orElse(true);
    boolean anyDepotSuits = rows.stream().filter(TimedRow::isDepot).anyMatch(suits);
    List<TimedRow> kept =
        rows.stream().filter(row -> suits.test(row) || (row.isDepot() && !anyDepotSuits)).toList();
    int others = (int) ofOrders.stream().filter(order -> !order.include(day)).count();
    if (others > 0) {
      notices.note(
          "The plan is for %s, which leaves out %s for other days."
              .formatted(day, Printable.count(others, "order")));
      int undated =
          (int)
              kept.stream()
                  .filter(row -> !row.isDepot() && !byRow.containsKey(row.row().number()))
                  .count();
      if (undated > 0) {
        notices.warn(
            "The plan includes %s without a date.".formatted(Printable.count(undated, "order")));
      }
    }
    return kept;
  }
}
