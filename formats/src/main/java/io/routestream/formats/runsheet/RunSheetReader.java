package io.routestream.formats.runsheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Source;
import io.routestream.formats.input.Times;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.sheet.Heading;
import io.routestream.formats.table.Spreadsheet;
import io.routestream.formats.table.Table;
import io.routestream.formats.table.TextCells;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.Stop;
import io.routestream.v1.Visit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads a run sheet back, edited or not. Only the columns vehicle and id have to be there. */
public final class RunSheetReader {
  private static final List<String> NEEDED = List.of("vehicle", "id");

  private final Instance instance;
  private final Table table;
  private final List<String> names;
  private final ProblemIndex lookup;

  /** Ids from JSON may have blanks around them, which a cell loses. */
  private final Map<String, String> idsByCell = new HashMap<>();

  private final Map<Integer, Route.Builder> routes = new LinkedHashMap<>();
  private final Map<Integer, Double> lastSequences = new HashMap<>();

  private RunSheetReader(Instance instance, Table table) {
    this.instance = instance;
    this.table = table;
    names = keys(table.header().cells());
    lookup = new ProblemIndex(instance.problem());
    for (Stop stop : instance.problem().getStopsList()) {
      idsByCell.put(Table.tidy(stop.getId()), stop.getId());
    }
  }

  /** The plan, if the file has those columns. Times are read where they are given. */
  public static Optional<Plan> read(Instance instance, Source source) {
    return Spreadsheet.csv(source).tables(cells -> keys(cells).containsAll(NEEDED) ? 1 : 0).stream()
        .findFirst()
        .map(table -> new RunSheetReader(instance, table).plan());
  }

  private static List<String> keys(List<String> cells) {
    return cells.stream().map(cell -> Heading.of(cell).key()).toList();
  }

  private Plan plan() {
    for (Table.Row row : table.rows()) {
      String type = cell(row, "type").toLowerCase(Locale.ROOT);
      String id = TextCells.unguard(cell(row, "id"));
      if (type.equals("start")) {
        route(row).setStartTime(time(row, "departure"));
      } else if (!type.equals("end") && !cell(row, "vehicle").isEmpty()) {
        Visit.Builder visit = visit(row, type, id);
        route(row)
            .addVisits(visit.setArrival(time(row, "arrival")).setDeparture(time(row, "departure")));
      } else if (type.equals("stop") || isPartOfRoute(type, id)) {
        throw table.fault(row, names.indexOf("vehicle"), "is empty");
      }
    }
    Plan.Builder plan = Plan.newBuilder();
    routes.values().stream().filter(route -> route.getVisitsCount() > 0).forEach(plan::addRoutes);
    table.rows().stream()
        .map(row -> TextCells.unguard(cell(row, "roadsfingerprint")))
        .filter(fingerprint -> !fingerprint.isEmpty())
        .findFirst()
        .ifPresent(fingerprint -> plan.getRoadsBuilder().setFingerprint(fingerprint));
    return plan.build();
  }

  private Visit.Builder visit(Table.Row row, String type, String id) {
    Visit.Builder visit = Visit.newBuilder();
    List<String> places = lookup.reloadPlaceIds();
    if (type.equals("break")) {
      return visit.setBreakId(id.isEmpty() ? type : id);
    }
    if (type.equals("reload") && id.isEmpty() && places.size() == 1) {
      return visit.setReloadPlaceId(places.get(0));
    }
    if (id.isEmpty()) {
      throw table.fault(row, names.indexOf("id"), "is empty");
    }
    if (type.equals("reload")) {
      return visit.setReloadPlaceId(
          places.stream().filter(place -> Table.tidy(place).equals(id)).findFirst().orElse(id));
    }
    return visit.setStopId(lookup.position(id) >= 0 ? id : idsByCell.getOrDefault(id, id));
  }

  /** A sheet of orders may call any stop a pickup or a delivery, and leave it without a vehicle. */
  private boolean isPartOfRoute(String type, String id) {
    return type.equals("reload")
        || (type.matches("pickup|delivery") && lookup.shipment(id).isPresent());
  }

  private Route.Builder route(Table.Row row) {
    int vehicle = instance.numbering().vehicleLabelled(cell(row, "vehicle"));
    if (vehicle == 0) {
      throw table.fault(row, names.indexOf("vehicle"), "is no vehicle's number");
    }
    // Rows out of sequence were either sorted or moved on purpose, and nothing tells which.
    double sequence = Decimals.parse(cell(row, "sequence").replace(',', '.'));
    Double last = Double.isNaN(sequence) ? null : lastSequences.put(vehicle, sequence);
    if (last != null && sequence < last) {
      throw table.fault(
          row,
          names.indexOf("sequence"),
          "is out of order; sort the rows, or delete that column to take them as they stand");
    }
    return routes.computeIfAbsent(
        vehicle,
        number ->
            Route.newBuilder()
                .setVehicle(number)
                .setVehicleType(TextCells.unguard(cell(row, "vehicletype"))));
  }

  /** 0 where the sheet gives none. */
  private double time(Table.Row row, String column) {
    String cell = cell(row, column);
    double seconds = Times.seconds(cell);
    double time = Double.isNaN(seconds) ? Decimals.parse(cell.replace(',', '.')) : seconds;
    return Double.isNaN(time) ? 0 : time;
  }

  private String cell(Table.Row row, String name) {
    return row.cell(names.indexOf(name));
  }
}
