package io.routestream.formats.sheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.sheet.columns.CellKind;
import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.Table;
import io.routestream.formats.table.TextCells;
import io.routestream.v1.VehicleType;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a sheet with a row for each vehicle, or for several that are alike. */
final class FleetRows {
  /** Further vehicles of one row go by their numbers alone. */
  private static final int MOST_NAMES = 200;

  private static final int MOST_ROWS = 5000;

  private static final int MOST_VEHICLES = 1_000_000;

  /** Stands for an empty capacity beside a given one. */
  private static final double NO_LIMIT = 1e20;

  /** A row's vehicles, and the names by which an order may ask for one of them. */
  record RowVehicles(Table.Row row, VehicleType.Builder type, Set<String> keys) {}

  private final SheetCells cells;
  private final Table table;
  private final Columns columns;
  private final SheetLayout layout;
  private final Map<Integer, SheetSpan> shiftsByRow = new LinkedHashMap<>();
  private final List<String> unlimited = new ArrayList<>();

  /** Reads the shifts at once, since they decide which day an order belongs to. */
  FleetRows(SheetCells cells, SheetLayout layout) {
    this.cells = cells;
    this.layout = layout;
    table = cells.table();
    columns = cells.columns();
    if (table.rows().size() > MOST_ROWS) {
      throw table.origin().fault("the fleet has more than the limit of " + MOST_ROWS + " rows");
    }
    WindowColumns hours = WindowColumns.of(columns, Role.FROM, Role.TO, Role.WINDOW);
    RowFaults faults = new RowFaults(table.origin());
    for (Table.Row row : table.rows()) {
      faults.attempt(row, () -> addShift(row, cells.times().spans(row, hours)));
    }
    faults.throwIfAny();
  }

  private void addShift(Table.Row row, List<SheetSpan> spans) {
    cells.refuseErrors(row);
    if (spans.size() > 1) {
      throw table
          .origin()
          .fault(
              row.number(),
              "a vehicle has one shift; give a second one a row of its own, or the gap as a break");
    }
    spans.forEach(span -> shiftsByRow.put(row.number(), span));
  }

  SheetCells cells() {
    return cells;
  }

  List<SheetSpan> shifts() {
    return List.copyOf(shiftsByRow.values());
  }

  /** The vehicles that work on a day. */
  List<RowVehicles> read(WorkingDay day, VehicleBases bases, VehicleLimits limits) {
    List<RowVehicles> fleet = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    List<String> absent = new ArrayList<>();
    RowFaults faults = new RowFaults(table.origin());
    for (Table.Row row : table.rows()) {
      faults.attempt(
          row,
          () -> {
            if (works(row, day.date())) {
              VehicleType.Builder type = named(row, ids);
              bases.place(row, type, shiftsByRow.get(row.number()));
              limits.apply(row, type);
              addCapacity(row, type);
              type.addAllSkills(SheetCells.skills(row, columns.all(Role.SKILLS)));
              type.addAllBreaks(new BreakCells(cells, row).read(type.getShift()));
              fleet.add(new RowVehicles(row, type, keys(row)));
            } else if (!isTotal(row)) {
              absent.add(Printable.quote(name(row)));
            }
          });
    }
    faults.throwIfAny();
    if (fleet.isEmpty()) {
      throw table
          .origin()
          .fault("no vehicle is listed" + (absent.isEmpty() ? "" : " that works on this day"))
          .about(Setting.FLEET);
    }
    if (!unlimited.isEmpty()) {
      layout
          .notices()
          .warn("An empty capacity is no limit, for " + Notices.some(unlimited, ", ") + ".");
    }
    if (!absent.isEmpty()) {
      layout
          .notices()
          .note("Vehicles that do not work on this day: " + Notices.some(absent, ", ") + ".");
    }
    return fleet;
  }

  private boolean works(Table.Row row, @Nullable LocalDate day) {
    int available = columns.one(Role.AVAILABLE);
    if (!row.cell(available).isEmpty() && !CellKind.YES_OR_NO.holds(row.cell(available))) {
      throw table.fault(row, available, "is not yes or no");
    }
    SheetSpan shift = shiftsByRow.get(row.number());
    LocalDate date = cells.dates().read(row);
    date = date == null && shift != null ? shift.date() : date;
    return !isTotal(row)
        && !CellKind.isNo(row.cell(available))
        && Decimals.parse(row.figures(columns.one(Role.COUNT))) != 0
        && (day == null || date == null || date.equals(day));
  }

  private static boolean isTotal(Table.Row row) {
    return row.cells().stream().anyMatch(cell -> Vocabulary.means(cell, Term.TOTAL));
  }

  private String name(Table.Row row) {
    return Stream.concat(
            columns.all(Role.VEHICLE).stream().sorted(Comparator.comparingInt(Column::rank)),
            columns.all(Role.DRIVER, Role.CATEGORY).stream())
        .map(column -> TextCells.unguard(row.cell(column.index())))
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse("vehicle");
  }

  private VehicleType.Builder named(Table.Row row, Set<String> ids) {
    String name = name(row);
    VehicleType.Builder type =
        VehicleType.newBuilder().setId(ids.add(name) ? name : name + " (row " + row.number() + ")");
    int column = columns.one(Role.COUNT);
    String cell = row.figures(column);
    if (!NumberCells.isBlank(cell) && TimeText.isAnyTime(cell)) {
      return type;
    }
    double count = NumberCells.isBlank(cell) ? 1 : cells.numbers().read(row, column);
    if (!Decimals.isWhole(count, 1, MOST_VEHICLES)) {
      throw table.fault(row, column, "is not a whole number up to a million, or \"any\"");
    }
    String driver = cells.text(row, Role.DRIVER);
    if (count == 1) {
      type.addVehicleNames(driver.isEmpty() || driver.equals(name) ? name : name + ", " + driver);
    } else {
      IntStream.rangeClosed(1, (int) Math.min(count, MOST_NAMES))
          .forEach(number -> type.addVehicleNames(name + " " + number));
    }
    return type.setCount((int) count);
  }

  /** The capacity from the settings stands in for empty cells. */
  private void addCapacity(Table.Row row, VehicleType.Builder type) {
    List<Double> usual = layout.input().vehicle().getCapacityList();
    if (!layout.loads().isLimitedByFleet()) {
      type.addAllCapacity(usual);
      return;
    }
    List<OptionalDouble> own = layout.loads().capacities(row, cells.numbers());
    for (int i = 0; i < own.size(); i++) {
      type.addCapacity(own.get(i).orElse(usual.size() == own.size() ? usual.get(i) : NO_LIMIT));
    }
    if (type.getCapacityList().contains(NO_LIMIT)) {
      unlimited.add(Printable.quote(type.getId()));
    }
  }

  private Set<String> keys(Table.Row row) {
    return columns.all(Role.VEHICLE, Role.DRIVER, Role.CATEGORY).stream()
        .map(column -> Vocabulary.key(row.cell(column.index())))
        .collect(Collectors.toSet());
  }
}
