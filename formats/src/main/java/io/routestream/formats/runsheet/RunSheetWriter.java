package io.routestream.formats.runsheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.model.Clock;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.VisitKind;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.TextCells;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Stop;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** Writes a plan as a table: a row for each start, visit and end, then the stops left out. */
public final class RunSheetWriter {
  /**
   * Columns that follow all others, in the sheets of problems that have something for them, unless
   * the problem's own sheet has a column of that name.
   */
  private enum ExtraColumn {
    NAME,
    VEHICLE_NAME,
    OTHER_END,
    LATENESS,
    WINDOW,
    UNLOAD,
    COLLECT,
    KM,
    DATE,
    ROADS_FINGERPRINT,
    LOCKED;

    boolean isUsedBy(Instance instance, Plan plan) {
      Problem problem = instance.problem();
      boolean forDrivers = instance.style().clock() == Clock.TIME_OF_DAY;
      boolean ships = problem.getShipmentsCount() > 0;
      List<Stop> stops = problem.getStopsList();
      List<VehicleType> types = problem.getVehicleTypesList();
      return switch (this) {
        case NAME -> stops.stream().anyMatch(stop -> !stop.getName().isEmpty());
        case VEHICLE_NAME -> types.stream().anyMatch(type -> type.getVehicleNamesCount() > 0);
        case OTHER_END -> ships;
        case LATENESS ->
            stops.stream().anyMatch(Stop::hasSoftEnd)
                || types.stream().anyMatch(VehicleType::hasOvertime)
                || plan.getRoutesList().stream().anyMatch(RunSheetWriter::isLate);
        case WINDOW ->
            forDrivers && stops.stream().anyMatch(stop -> stop.getTimeWindowsCount() > 0);
        case UNLOAD ->
            forDrivers && (ships || stops.stream().anyMatch(stop -> stop.getDemandCount() > 0));
        case COLLECT ->
            forDrivers && (ships || stops.stream().anyMatch(stop -> stop.getPickupCount() > 0));
        case KM -> forDrivers && instance.measuresMetres();
        case DATE -> DriverClock.of(instance).date() != null;
        case ROADS_FINGERPRINT -> plan.hasRoads();
        case LOCKED ->
            plan.getRoutesList().stream().anyMatch(route -> route.getPastVisitCount() > 0);
      };
    }
  }

  /** What the rows of one route share. */
  private record Driver(String label, String type, String name) {
    static final Driver NONE = new Driver("", "", "");
  }

  private final Instance instance;
  private final ProblemIndex lookup;
  private final DriverClock clock;
  private final OrderTexts orders;
  private final String fingerprint;
  private final boolean geographic;
  private final int dimensions;
  private final List<ExtraColumn> extras;
  private final List<List<String>> rows = new ArrayList<>();

  private RunSheetWriter(Instance instance, Plan plan) {
    this.instance = instance;
    lookup = new ProblemIndex(instance.problem(), plan);
    fingerprint = plan.getRoads().getFingerprint();
    geographic = ProblemIndex.isGeographic(instance.problem());
    dimensions = plan.getRoutesList().stream().mapToInt(Route::getStartLoadCount).max().orElse(0);
    clock = DriverClock.of(instance);
    orders = new OrderTexts(instance, lookup);
    List<String> copied =
        instance.remarks().columns().stream().map(name -> Vocabulary.key(name)).toList();
    extras =
        Stream.of(ExtraColumn.values())
            .filter(
                extra ->
                    extra.isUsedBy(instance, plan)
                        && !copied.contains(Vocabulary.key(extra.name())))
            .toList();
  }

  /** Uses the separator and decimal mark of the sheet that the problem came from. */
  public static void write(Instance instance, Plan plan, Writer out) throws IOException {
    RunSheetWriter sheet = new RunSheetWriter(instance, plan);
    sheet.addHeader();
    for (int i = 0; i < plan.getRoutesCount(); i++) {
      Route route = plan.getRoutes(i);
      String label = instance.numbering().vehicleLabel(plan, i);
      sheet.addRoute(
          route, new Driver(label, route.getVehicleType(), sheet.lookup.vehicleName(plan, i)));
    }
    StatusRows.of(instance, plan).forEach(sheet::addStatus);
    plan.getUnassignedList().forEach(sheet::addUnassigned);
    // Without a byte-order mark, Excel takes UTF-8 for the system's code page.
    if (sheet.rows.stream()
        .flatMap(List::stream)
        .flatMapToInt(String::chars)
        .anyMatch(c -> c > 127)) {
      out.write(0xfeff);
    }
    CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(instance.style().separator()).get();
    for (List<String> row : sheet.rows) {
      format.printRecord(out, row.toArray());
    }
  }

  private void addHeader() {
    List<String> header =
        new ArrayList<>(
            List.of(
                "vehicle", "sequence", "type", "id", "arrival", "wait", "departure", "distance"));
    for (int i = 0; i < dimensions; i++) {
      header.add(i == 0 ? "load" : "load_" + (i + 1));
    }
    header.addAll(geographic ? List.of("lat", "lng") : List.of("x", "y"));
    header.addAll(List.of("vehicle_type", "reason"));
    instance.remarks().columns().forEach(name -> header.add(TextCells.guard(name)));
    extras.forEach(extra -> header.add(extra.name().toLowerCase(Locale.ROOT)));
    rows.add(header);
  }

  private void addRoute(Route route, Driver driver) {
    Visit.Builder terminal = Visit.newBuilder().addAllLoad(route.getStartLoadList());
    List<String> leaves = List.of("0", "start", "", "", "", time(route.getStartTime()), "0");
    lookup.start(route).ifPresent(start -> add(driver, leaves, terminal.build(), start, ""));
    int sequence = 0;
    for (Visit visit : route.getVisitsList()) {
      String id = visit.getStopId() + visit.getBreakId() + visit.getReloadPlaceId();
      List<String> cells =
          List.of(
              Integer.toString(++sequence),
              type(lookup, visit),
              TextCells.guard(id),
              time(visit.getArrival()),
              time(visit.getWait()),
              time(visit.getDeparture()),
              distance(visit.getDistance()));
      add(driver, cells, visit, lookup.location(visit), "");
      if (sequence <= route.getPastVisitCount() && extras.contains(ExtraColumn.LOCKED)) {
        List<String> row = rows.get(rows.size() - 1);
        row.set(row.size() - 1, "yes");
      }
    }
    String last = Integer.toString(sequence + 1);
    List<String> back =
        List.of(last, "end", "", time(route.getEndTime()), "", "", distance(route.getDistance()));
    terminal.clearLoad().setLateness(route.getOvertime()).setDistance(route.getDistance());
    lookup.end(route).ifPresent(end -> add(driver, back, terminal.build(), end, ""));
  }

  private static boolean isLate(Route route) {
    return route.getOvertime() > 0
        || route.getVisitsList().stream().anyMatch(visit -> visit.getLateness() > 0);
  }

  private void addStatus(StatusRows.StatusRow row) {
    String departure = Double.isNaN(row.departure()) ? "" : time(row.departure());
    List<String> cells = List.of("", row.type(), TextCells.guard(row.id()), "", "", departure, "");
    add(new Driver(row.vehicle(), "", ""), cells, Visit.getDefaultInstance(), row.place(), "");
  }

  static String type(ProblemIndex lookup, Visit visit) {
    String id = visit.getStopId();
    return lookup
        .shipment(id)
        .map(shipment -> lookup.isPickup(id) ? "pickup" : "delivery")
        .orElse(VisitKind.of(visit).name().toLowerCase(Locale.ROOT));
  }

  private void addUnassigned(UnassignedStop stop) {
    Visit visit = Visit.newBuilder().setStopId(stop.getStopId()).build();
    List<String> cells =
        List.of("", "unassigned", TextCells.guard(stop.getStopId()), "", "", "", "");
    add(Driver.NONE, cells, visit, lookup.location(visit), stop.getDescription());
  }

  /** Adds a row that has the given cells from the sequence to the distance. */
  private void add(Driver driver, List<String> cells, Visit visit, Location at, String reason) {
    List<String> row = new ArrayList<>(List.of(driver.label()));
    row.addAll(cells);
    for (int i = 0; i < dimensions; i++) {
      row.add(i < visit.getLoadCount() ? exact(visit.getLoad(i)) : "");
    }
    row.add(at.hasLat() ? exact(at.getLat()) : at.hasX() ? exact(at.getX()) : "");
    row.add(at.hasLng() ? exact(at.getLng()) : at.hasY() ? exact(at.getY()) : "");
    row.add(TextCells.guard(driver.type()));
    row.add(TextCells.guard(reason));
    String id = visit.getStopId();
    boolean isStop = lookup.position(id) >= 0;
    instance.remarks().on(id).forEach(remark -> row.add(TextCells.guard(remark)));
    for (ExtraColumn extra : extras) {
      row.add(
          switch (extra) {
            case NAME -> TextCells.guard(Printable.line(lookup.stop(id).getName()));
            case VEHICLE_NAME -> TextCells.guard(Printable.line(driver.name()));
            case OTHER_END -> TextCells.guard(lookup.otherEnd(id).orElse(""));
            case LATENESS -> visit.getLateness() > 0 ? time(visit.getLateness()) : "";
            case WINDOW -> isStop ? clock.windows(orders.details(id).windows(), ", ") : "";
            case UNLOAD -> orders.amounts(lookup.unloaded(id));
            case COLLECT -> orders.amounts(lookup.loaded(id));
            case KM ->
                cells.get(0).isEmpty()
                    ? ""
                    : local(Decimals.rounded(Math.rint(visit.getDistance() / 100) / 10, 1));
            case DATE -> String.valueOf(clock.date());
            case ROADS_FINGERPRINT -> TextCells.guard(fingerprint);
            case LOCKED -> "";
          });
    }
    rows.add(row);
  }

  private String time(double time) {
    return local(instance.style().clock().format(time));
  }

  private String distance(double distance) {
    return local(Decimals.rounded(distance, geographic ? 0 : 2));
  }

  private String exact(double number) {
    return local(Decimals.exact(number));
  }

  private String local(String number) {
    return number.replace('.', instance.style().decimalMark());
  }
}
