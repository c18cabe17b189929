package io.routestream.formats.sheet;

import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.Table;
import io.routestream.formats.table.TextCells;
import io.routestream.v1.Location;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the rows of the day that is planned as depots and orders. */
final class OrderRows {
  private static final Pattern HOUSE_NUMBER = Pattern.compile("\\d{1,3} ?\\p{L}?");

  private final SheetCells cells;
  private final LoadColumns loads;
  private final RowKinds kinds;
  private final WorkingDay day;
  private final PlaceCells places;
  private final PlaceCells pickups;
  private final Priorities priorities;
  private final Map<Role, List<Column>> byRole = new EnumMap<>(Role.class);
  private final List<SheetStop> depots = new ArrayList<>();
  private final List<Order> orders = new ArrayList<>();

  /** A sheet whose id is the customer's name has no other column for that. */
  private final boolean idIsName;

  OrderRows(SheetCells cells, LoadColumns loads, RowKinds kinds, WorkingDay day) {
    this.cells = cells;
    this.loads = loads;
    this.kinds = kinds;
    this.day = day;
    Columns columns = cells.columns();
    places = PlaceCells.main(columns, cells.numbers());
    pickups = PlaceCells.pickup(columns, cells.numbers());
    priorities = new Priorities(columns);
    idIsName =
        !columns.has(Role.NAME) && columns.all(Role.ID).stream().anyMatch(OrderIds::holdsNames);
  }

  /**
   * The depots come first, since an order that is picked up at the only one is a plain delivery.
   */
  void read(List<TimedRow> rows, RowFaults faults) {
    rows.stream()
        .filter(TimedRow::isDepot)
        .forEach(
            row ->
                faults.attempt(
                    row.row(), () -> depots.add(stop(row, usesPickupOnly(row.row()), false))));
    rows.stream()
        .filter(row -> !row.isDepot())
        .forEach(row -> faults.attempt(row.row(), () -> orders.add(order(row))));
  }

  List<SheetStop> depots() {
    return depots;
  }

  List<Order> orders() {
    return orders;
  }

  private boolean usesPickupOnly(Table.Row row) {
    return pickups.exists()
        && (!places.exists() || (pickups.isFilled(row) && !places.isFilled(row)));
  }

  private Order order(TimedRow timed) {
    Table.Row row = timed.row();
    boolean atPickup = usesPickupOnly(row);
    SheetStop pickup = !atPickup && pickups.isFilled(row) ? pickup(timed) : null;
    boolean collects = atPickup || (pickup == null && kinds.isPickup(row));
    SheetStop main = stop(timed, atPickup, collects);
    int penalty = cells.columns().one(Role.PENALTY);
    if (row.cell(penalty).isEmpty()) {
      main.stop().setPriority(priorities.read(row));
    } else {
      main.stop().setPenalty(cells.numbers().amount(row, penalty));
    }
    return new Order(main, pickup, collects);
  }

  private @Nullable SheetStop pickup(TimedRow timed) {
    Table.Row row = timed.row();
    Location place = pickups.read(row);
    OptionalDouble service = duration(row, Role.PICKUP_SERVICE);
    boolean isAtDepot = depots.size() == 1 && depots.get(0).stop().getLocation().equals(place);
    if (isAtDepot && timed.pickupWindows().isEmpty() && service.orElse(0) == 0) {
      return null;
    }
    Stop.Builder stop = Stop.newBuilder().setLocation(place);
    stop.setServiceTime(service.orElse(duration(row, Role.SERVICE).orElse(day.usualService())));
    String name = cells.text(row, Role.PICKUP_NAME);
    return placed(
        row, stop, timed.pickupWindows(), name.isEmpty() ? name(row) : name, Role.PICKUP_ADDRESS);
  }

  private SheetStop stop(TimedRow timed, boolean atPickup, boolean collects) {
    Table.Row row = timed.row();
    Stop.Builder stop = Stop.newBuilder().setId(cells.text(row, Role.ID));
    stop.setLocation(atPickup ? pickups.read(row) : places.read(row));
    stop.addAllSkills(SheetCells.skills(row, columns(Role.SKILLS)));
    loads.read(row, cells.numbers(), collects, stop);
    OptionalDouble own = atPickup ? duration(row, Role.PICKUP_SERVICE) : OptionalDouble.empty();
    stop.setServiceTime(
        own.orElse(duration(row, Role.SERVICE).orElse(timed.isDepot() ? 0 : day.usualService())));
    if (timed.isDepot()) {
      timed.windows().forEach(span -> stop.addTimeWindows(span.window()));
      String address = joined(row, Role.ADDRESS, ", ");
      return new SheetStop(row, stop, new OrderDetails(name(row), address, "", "", List.of()));
    }
    boolean byPickup =
        (collects && !timed.pickupWindows().isEmpty()) || (atPickup && timed.windows().isEmpty());
    Role address =
        atPickup && !columns(Role.PICKUP_ADDRESS).isEmpty() ? Role.PICKUP_ADDRESS : Role.ADDRESS;
    return placed(
        row, stop, byPickup ? timed.pickupWindows() : timed.windows(), name(row), address);
  }

  private SheetStop placed(
      Table.Row row, Stop.Builder stop, List<SheetSpan> spans, String name, Role address) {
    List<TimeWindow> windows = day.windows(spans);
    windows.forEach(window -> stop.addTimeWindows(day.withMargin(window)));
    stop.setName(idIsName ? "" : Vocabulary.start(name));
    return new SheetStop(
        row,
        stop,
        new OrderDetails(
            name,
            joined(row, address, ", "),
            joined(row, Role.PHONE, ", "),
            joined(row, Role.NOTES, "; "),
            windows));
  }

  private String name(Table.Row row) {
    return cells.text(row, idIsName ? Role.ID : Role.NAME);
  }

  private OptionalDouble duration(Table.Row row, Role role) {
    return cells.times().duration(row, cells.columns().one(role));
  }

  private String joined(Table.Row row, Role role, String separator) {
    String joined = "";
    for (Column column : columns(role)) {
      String cell = TextCells.unguard(row.cell(column.index()));
      // A house number goes with its street.
      String gap = role == Role.ADDRESS && HOUSE_NUMBER.matcher(cell).matches() ? " " : separator;
      joined = joined.isEmpty() ? cell : cell.isEmpty() ? joined : joined + gap + cell;
    }
    return joined;
  }

  private List<Column> columns(Role role) {
    return byRole.computeIfAbsent(role, cells.columns()::all);
  }
}
