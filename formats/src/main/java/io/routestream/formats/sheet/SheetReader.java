package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Source;
import io.routestream.formats.input.Times;
import io.routestream.formats.input.Wording;
import io.routestream.formats.matrix.SavedMatrix;
import io.routestream.formats.model.Clock;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.Numbering;
import io.routestream.formats.model.Remarks;
import io.routestream.formats.model.Style;
import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.table.Table;
import io.routestream.formats.table.TextCells;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import io.routestream.v1.Travel;
import io.routestream.v1.VehicleType;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a sheet with a row for each order and depot. A fleet sheet or the settings add vehicles.
 */
public final class SheetReader {
  private static final double USUAL_KMH = 50;

  private final SheetLayout layout;
  private final SheetInput input;
  private final Wording wording;
  private final Notices notices;
  private final Columns columns;
  private final Table table;
  private final boolean inMetres;
  private final Problem.Builder problem = Problem.newBuilder();

  private SheetReader(SheetLayout layout) {
    this.layout = layout;
    input = layout.input();
    wording = input.wording();
    notices = layout.notices();
    columns = layout.orders();
    table = columns.table();
    inMetres = PlaceCells.hasDegrees(columns) || input.matrix() != null;
  }

  /** Reads the file if it has a row of column names. */
  public static Optional<Instance> read(SheetInput input) {
    return SheetLayout.of(input, false).map(layout -> new SheetReader(layout).instance());
  }

  /** The days that a sheet has orders for, as far as its faults allow. */
  public static List<LocalDate> days(SheetLayout layout) {
    try {
      return new DayRows(layout).days();
    } catch (BadInput fault) {
      return List.of();
    }
  }

  private Instance instance() {
    checkColumns();
    DayRows sheet = new DayRows(layout);
    WorkingDay day = sheet.day();
    OrderRows rows = sheet.read(day);
    Shipments shipments = new Shipments(sheet.cells(), sheet.faults());
    List<Order> orders = shipments.paired(rows.orders());
    new OrderIds(columns).assign(orders, sheet.faults(), notices);
    problem.addAllShipments(shipments.of(orders));
    sheet.faults().throwIfAny();

    List<SheetStop> stops = inRowOrder(orders.stream().flatMap(Order::stops));
    FleetAssembly fleet = new FleetAssembly(layout, rows.depots(), day);
    List<SheetStop> places = inRowOrder(Stream.concat(fleet.depots().stream(), stops.stream()));
    new CoordinateWarnings(columns, places).find().ifPresent(notices::warn);
    if (input.matrix() != null) {
      tieToMatrix(places, input.matrix());
    }
    setSpeed(day.clock());
    layout
        .loads()
        .check(
            stops.stream().anyMatch(SheetStop::hasLoad)
                || problem.getShipmentsList().stream()
                    .anyMatch(shipment -> shipment.getAmountCount() > 0));
    List<Integer> vehicleRows = fleet.addTo(problem, sheet.fleet(), stops);
    settlePriorities(stops);
    stops.forEach(stop -> problem.addStops(stop.stop()));

    boolean knowsDate = !sheet.cells().dates().isOrderOpen();
    Rewording rewording =
        new Rewording(
            new SheetPlaces(layout, stops, problem.getShipmentsList(), vehicleRows),
            day,
            layout.loads().units(),
            inMetres);
    String guessedIds =
        columns.all(Role.ID).stream()
            .filter(Column::isGuessed)
            .map(ids -> table.name(ids.index()))
            .findFirst()
            .orElse("");
    SheetTerms terms =
        new SheetTerms(
            knowsDate ? day.date() : null,
            guessedIds,
            layout.loads().units(),
            stops,
            fleet.depots(),
            rewording);
    Style style =
        new Style(
            day.clock(),
            table.separator() == ';' ? ';' : ',',
            sheet.cells().numbers().markForWriting());
    Instance instance =
        Instance.of(table.origin().stem(), problem.build(), Numbering.BY_POSITION, List.of())
            .with(style, remarks(stops, terms));
    return notices.addedTo(withColumnNotes(instance));
  }

  private void checkColumns() {
    columns.check();
    layout.fleet().ifPresent(Columns::check);
    if (!PlaceCells.hasAny(columns) && input.matrix() == null) {
      boolean hasAddresses =
          columns.all().stream().anyMatch(column -> column.phrase().has(Term.ADDRESS, Term.TOWN));
      String choices = columns.choice("lat=NAME") + " " + columns.choice("lng=NAME");
      throw columns.fault(
          hasAddresses
              ? "no coordinates among the columns, and addresses are not looked up; have a geocoder such as Nominatim add columns named lat and lng, or choose such columns with "
                  + choices
              : "no coordinates among the columns; name two of them lat and lng, or x and y, or choose them with "
                  + choices);
    }
    if (columns.has(Role.PICKUP_LAT) != columns.has(Role.PICKUP_LNG)
        || columns.has(Role.PICKUP_X) != columns.has(Role.PICKUP_Y)) {
      throw columns.fault(
          "a pickup's place has only one coordinate; choose the other, as in "
              + columns.choice("pickup-lng=NAME"));
    }
  }

  private static List<SheetStop> inRowOrder(Stream<SheetStop> stops) {
    return stops.sorted(Comparator.comparingInt(stop -> stop.row().number())).toList();
  }

  private void tieToMatrix(List<SheetStop> places, Source reply) {
    SavedMatrix roads = new SavedMatrix(reply, places.size());
    for (int i = 0; i < places.size(); i++) {
      Stop.Builder stop = places.get(i).stop();
      stop.setLocation(roads.place(stop.getLocation(), i, Printable.quote(stop.getId())));
    }
    problem.setTravel(roads.travel());
    roads.notes().forEach(notices::note);
  }

  private void setSpeed(Clock clock) {
    Travel.Builder travel = problem.getTravelBuilder();
    Double speed = input.settings().speed();
    if (speed != null && !(speed > 0 && Double.isFinite(speed))) {
      throw new BadInput(Setting.SPEED, wording.name(Setting.SPEED) + " must be above 0");
    }
    if (travel.hasDurations()) {
      if (speed != null) {
        throw new BadInput(
            Setting.SPEED,
            wording.name(Setting.SPEED) + " cannot be used with a table that has durations");
      }
    } else if (inMetres) {
      setMetricSpeed(travel, speed);
    } else if (speed != null) {
      travel.setSpeed(clock == Clock.TIME_OF_DAY ? speed / Times.HOUR : speed);
    } else if (clock == Clock.TIME_OF_DAY) {
      throw table
          .origin()
          .fault(
              "times are on the clock, but x and y have no unit; give %s in their units per hour"
                  .formatted(wording.name(Setting.SPEED)))
          .about(Setting.SPEED);
    }
  }

  private void setMetricSpeed(Travel.Builder travel, @Nullable Double speed) {
    if (speed == null && input.onRoads() && !travel.hasDistances()) {
      return;
    }
    double kmh = speed != null ? speed : USUAL_KMH;
    travel.setSpeed(kmh * 1000 / Times.HOUR);
    notices.note(
        "%s in metres, driven at %s km/h%s."
            .formatted(
                travel.hasDistances() ? "Distances are" : "Distances are straight lines",
                Decimals.exact(kmh),
                layout.fleet().filter(fleet -> fleet.has(Role.SPEED)).isPresent()
                    ? " where the fleet gives no speed"
                    : ""));
  }

  /** Priorities decide nothing if all are equal or no order can be crowded out, and cost time. */
  private void settlePriorities(List<SheetStop> stops) {
    boolean differ = stops.stream().map(stop -> stop.stop().getPriority()).distinct().count() > 1;
    if (differ && problem.getVehicleTypesList().stream().anyMatch(VehicleType::hasCount)) {
      Priorities.note(columns).ifPresent(notices::note);
    } else {
      stops.forEach(stop -> stop.stop().clearPriority());
    }
  }

  private Instance withColumnNotes(Instance instance) {
    Instance noted = instance;
    for (Columns sheet : Stream.concat(Stream.of(columns), layout.fleet().stream()).toList()) {
      noted =
          noted
              .noting(sheet.notes())
              .noting(sheet.table().notes())
              .warning(
                  sheet.all().stream().flatMap(column -> sheet.warning(column).stream()).toList());
    }
    return noted;
  }

  private Remarks remarks(List<SheetStop> stops, SheetTerms terms) {
    List<Integer> copied = columns.copied().stream().map(Column::index).toList();
    Map<String, List<String>> byStop = new HashMap<>();
    for (SheetStop stop : stops) {
      byStop.put(
          stop.stop().getId(),
          copied.stream().map(stop.row()::cell).map(TextCells::unguard).toList());
    }
    return new Remarks(copied.stream().map(table::name).toList(), byStop, terms);
  }
}
