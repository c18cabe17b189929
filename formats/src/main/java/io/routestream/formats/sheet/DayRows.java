package io.routestream.formats.sheet;

import io.routestream.formats.input.Wording;
import io.routestream.formats.model.Clock;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.table.Table;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The first pass over an order sheet: which rows are depots, and which day each row is for. */
final class DayRows {
  private final SheetLayout layout;
  private final Clock clock;
  private final SheetCells cells;
  private final RowKinds kinds;
  private final RowFaults faults;
  private final @Nullable FleetRows fleet;
  private final Shifts shifts;
  private final DayChoice choice;

  DayRows(SheetLayout layout) {
    this.layout = layout;
    SheetInput input = layout.input();
    Columns columns = layout.orders();
    boolean onClock =
        PlaceCells.hasDegrees(columns)
            || input.matrix() != null
            || input.settings().usesClock()
            || TimeCells.showsClock(columns)
            || layout.fleet().filter(TimeCells::showsClock).isPresent();
    clock = onClock ? Clock.TIME_OF_DAY : Clock.NUMBERS;
    cells = SheetCells.of(columns, input, clock, layout.notices());
    kinds = new RowKinds(cells);
    faults = new RowFaults(columns.table().origin());
    fleet =
        layout
            .fleet()
            .map(
                vehicles ->
                    new FleetRows(SheetCells.of(vehicles, input, clock, layout.notices()), layout))
            .orElse(null);
    List<TimedRow> rows = timedRows();
    List<SheetSpan> hours = new ArrayList<>(fleet == null ? List.of() : fleet.shifts());
    input
        .settings()
        .shift(clock, input.wording())
        .ifPresentOrElse(
            hours::add,
            () ->
                rows.stream()
                    .filter(TimedRow::isDepot)
                    .forEach(depot -> hours.addAll(depot.windows())));
    shifts = new Shifts(onClock ? hours : List.of());
    choice = new DayChoice(rows, shifts);
  }

  private List<TimedRow> timedRows() {
    Columns columns = cells.columns();
    boolean needsDepot =
        layout.input().settings().depot() == null
            && layout.fleet().filter(VehicleBases::hasPlaces).isEmpty();
    Set<Integer> depots =
        kinds.depots(
            layout.fleet().map(VehicleBases::names).orElse(Set.of()), needsDepot, layout.notices());
    WindowColumns windows = WindowColumns.of(columns, Role.FROM, Role.TO, Role.WINDOW);
    WindowColumns pickupWindows =
        WindowColumns.of(columns, Role.PICKUP_FROM, Role.PICKUP_TO, Role.PICKUP_WINDOW);
    PlaceCells places = PlaceCells.main(columns, cells.numbers());
    List<TimedRow> rows = new ArrayList<>();
    for (Table.Row row : cells.table().rows()) {
      faults.attempt(
          row,
          () -> {
            if (kinds.isTotal(row, places.exists() && !places.isFilled(row))) {
              layout.notices().note(place(row) + " sums up the others, so it is no stop.");
            } else {
              cells.refuseErrors(row);
              TimeCells times = cells.times();
              rows.add(
                  new TimedRow(
                      row,
                      depots.contains(row.number()),
                      cells.dates().read(row),
                      times.spans(row, windows),
                      times.spans(row, pickupWindows)));
            }
          });
    }
    return rows;
  }

  private String place(Table.Row row) {
    return Notices.capitalised(cells.table().origin().row(row.number()));
  }

  /** Picks the day. */
  WorkingDay day() {
    SheetSettings settings = layout.input().settings();
    Wording wording = layout.input().wording();
    LocalDate wanted = settings.date(wording);
    if (cells.dates().isOrderOpen() && choice.days().size() > 1) {
      throw cells
          .table()
          .origin()
          .fault(
              "the orders are for several days, and nothing tells whether 03/04 is in March or April; write dates as 2026-03-04");
    }
    LocalDate date = choice.choose(wanted, cells.table().origin());
    return new WorkingDay(
        date, clock, shifts, settings.margin(clock, wording), settings.serviceTime(clock, wording));
  }

  /** Reads the day's rows. Their faults are left in {@link #faults}. */
  OrderRows read(WorkingDay day) {
    List<TimedRow> rows = choice.rowsFor(day.date(), layout.notices());
    List<String> reversed =
        rows.stream()
            .filter(row -> !row.isDepot())
            .flatMap(
                row ->
                    row.windows().stream()
                        .filter(
                            span ->
                                span.wasReversed()
                                    && !(span.isOvernight() && shifts.runOvernight()))
                        .map(
                            span ->
                                "%s as %s to %s"
                                    .formatted(
                                        cells.table().origin().row(row.row().number()),
                                        Rewording.timeOfDay(span.start()),
                                        Rewording.timeOfDay(span.end()))))
            .toList();
    if (!reversed.isEmpty()) {
      layout
          .notices()
          .warn(
              "A window ends before it begins, and is read in "
                  + Notices.some(reversed, "; in ")
                  + ".");
    }
    OrderRows orders = new OrderRows(cells, layout.loads(), kinds, day);
    orders.read(rows, faults);
    return orders;
  }

  List<LocalDate> days() {
    return choice.days();
  }

  SheetCells cells() {
    return cells;
  }

  RowFaults faults() {
    return faults;
  }

  Optional<FleetRows> fleet() {
    return Optional.ofNullable(fleet);
  }
}
