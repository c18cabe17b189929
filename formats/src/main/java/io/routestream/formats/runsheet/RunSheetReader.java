package io.routestream.formats.runsheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.sheet.SheetTerms;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.Spreadsheet;
import io.routestream.formats.table.Table;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Visit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a run sheet back, edited or not. Only the columns vehicle and id have to be there. A
 * driver's sheet has sheet_vehicle in place of vehicle, which is given once for all its rows.
 */
public final class RunSheetReader {
  private static final String SHEET_VEHICLE = "sheetvehicle";

  private final Instance instance;
  private final ProblemIndex lookup;
  private final Set<String> typeIds;

  /** Ids from JSON may have blanks around them, which a cell loses. */
  private final Map<String, String> idsByCell = new HashMap<>();

  private final Map<Integer, Route.Builder> routes = new LinkedHashMap<>();
  private final Map<Integer, Double> lastSequences = new HashMap<>();
  private final Map<Integer, VehicleStatus.Builder> statuses = new TreeMap<>();
  private final Plan.Builder plan = Plan.newBuilder();

  private RunSheetReader(Instance instance) {
    this.instance = instance;
    lookup = new ProblemIndex(instance.problem());
    typeIds =
        instance.problem().getVehicleTypesList().stream()
            .map(VehicleType::getId)
            .collect(Collectors.toSet());
    for (Stop stop : instance.problem().getStopsList()) {
      idsByCell.put(Table.tidy(stop.getId()), stop.getId());
    }
  }

  /** The plan, if a sheet has those columns. Times are read where they are given. */
  public static Optional<Plan> read(Instance instance, Spreadsheet file) {
    List<Table> tables = file.tables(cells -> isHeader(RunSheetCells.keys(cells)) ? 1 : 0);
    if (tables.isEmpty()) {
      return Optional.empty();
    }
    if (!file.hiddenSheets().isEmpty()) {
      throw new BadInput(
          "%s: the sheet %s is hidden and may hold a route; show it or delete it"
              .formatted(file.name(), Printable.quote(file.hiddenSheets().get(0))));
    }
    RunSheetReader reader = new RunSheetReader(instance);
    for (Table table : tables) {
      if (!table.origin().sheet().equalsIgnoreCase(DriverSheet.UNASSIGNED)) {
        reader.add(RunSheetCells.of(table));
      }
    }
    reader.routes.values().stream()
        .filter(route -> route.getVisitsCount() > 0 || route.getStartTime() > 0)
        .forEach(reader.plan::addRoutes);
    reader.statuses.values().forEach(reader.plan::addVehicles);
    return Optional.of(reader.plan.build());
  }

  private static boolean isHeader(List<String> keys) {
    return keys.contains("id") && (keys.contains("vehicle") || keys.contains(SHEET_VEHICLE));
  }

  private void add(RunSheetCells cells) {
    Route.Builder shared = cells.has(SHEET_VEHICLE) ? sheetRoute(cells) : null;
    for (Table.Row row : cells.table().rows()) {
      String type = cells.text(row, "type").toLowerCase(Locale.ROOT);
      String id = cells.text(row, "id");
      if (type.isEmpty()
          && id.isEmpty()
          && row.cells().stream().anyMatch(RunSheetReader::saysTotal)) {
        continue;
      }
      if (type.equals("start")) {
        (shared != null ? shared : route(cells, row, "vehicle"))
            .setStartTime(cells.time(row, "departure"))
            .clearStartLoad()
            .addAllStartLoad(cells.load(row));
      } else if (StatusRows.isStatus(type)) {
        int vehicle = shared != null ? shared.getVehicle() : vehicle(cells, row, "vehicle");
        VehicleStatus.Builder status =
            statuses.computeIfAbsent(vehicle, key -> VehicleStatus.newBuilder().setVehicle(key));
        StatusRows.read(cells, row, type, stopId(id), status);
      } else if (type.equals("end")) {
        int vehicle = instance.numbering().vehicleLabelled(cells.text(row, "vehicle"));
        Route.Builder ended = shared != null ? shared : routes.get(vehicle);
        if (ended != null) {
          ended.setEndTime(cells.optionalTime(row, "arrival"));
        }
      } else if (shared != null || !cells.text(row, "vehicle").isEmpty()) {
        Visit.Builder visit = visit(cells, row, type, id);
        visit.setArrival(cells.optionalTime(row, "arrival"));
        visit.setWait(cells.optionalTime(row, "wait"));
        visit.setDeparture(cells.time(row, "departure")).addAllLoad(cells.load(row));
        Route.Builder route = shared != null ? shared : route(cells, row, "vehicle");
        if (isLocked(cells, row) && route.getPastVisitCount() == route.getVisitsCount()) {
          route.setPastVisitCount(route.getVisitsCount() + 1);
        }
        route.addVisits(visit);
      } else if (type.equals("stop") || isPartOfRoute(type, id)) {
        throw cells.fault(row, "vehicle", "is empty");
      }
      String fingerprint = cells.text(row, "roadsfingerprint");
      if (!fingerprint.isEmpty() && !plan.hasRoads()) {
        plan.getRoadsBuilder().setFingerprint(fingerprint);
      }
    }
  }

  /** A sheet of orders may have a column of that name too, which the run sheet then copies. */
  private boolean isLocked(RunSheetCells cells, Table.Row row) {
    return cells.text(row, "locked").equalsIgnoreCase("yes")
        && (cells.has(SHEET_VEHICLE)
            || !RunSheetCells.keys(instance.remarks().columns()).contains("locked"));
  }

  private Route.@Nullable Builder sheetRoute(RunSheetCells cells) {
    List<Table.Row> rows = cells.table().rows();
    List<Table.Row> naming =
        rows.stream().filter(row -> !cells.text(row, SHEET_VEHICLE).isEmpty()).toList();
    if (naming.size() > 1) {
      throw cells.fault(
          naming.get(1),
          SHEET_VEHICLE,
          "is a second vehicle; move the row to that vehicle's sheet");
    }
    return rows.isEmpty()
        ? null
        : route(cells, naming.isEmpty() ? rows.get(0) : naming.get(0), SHEET_VEHICLE);
  }

  private Visit.Builder visit(RunSheetCells cells, Table.Row row, String type, String id) {
    Visit.Builder visit = Visit.newBuilder();
    List<String> places = lookup.reloadPlaceIds();
    if (type.equals("break")) {
      return visit.setBreakId(id.isEmpty() ? type : id);
    }
    if (type.equals("reload") && id.isEmpty() && places.size() == 1) {
      return visit.setReloadPlaceId(places.get(0));
    }
    if (id.isEmpty()) {
      throw cells.fault(row, "id", "is empty");
    }
    if (type.equals("reload")) {
      return visit.setReloadPlaceId(
          places.stream().filter(place -> Table.tidy(place).equals(id)).findFirst().orElse(id));
    }
    return visit.setStopId(stopId(ownId(cells, row, id)));
  }

  /** A run sheet that has positions for ids has the orders' own ids in a copied column. */
  private String ownId(RunSheetCells cells, Table.Row row, String id) {
    return SheetTerms.of(instance)
        .flatMap(SheetTerms::guessedIdHeading)
        .map(heading -> cells.text(row, Vocabulary.key(heading)))
        .filter(own -> id.matches("\\d+") && idsByCell.containsKey(own))
        .orElse(id);
  }

  /** Some programs write the id 12 as 12.0. */
  private String stopId(String cell) {
    String whole = cell.replaceFirst("(?<=\\d)[.,]0+$", "");
    return lookup.position(cell) >= 0
        ? cell
        : idsByCell.getOrDefault(cell, idsByCell.getOrDefault(whole, cell));
  }

  /** The type whose id the cell is, exactly or else apart from letter case and punctuation. */
  private String vehicleType(String cell) {
    if (cell.isEmpty() || typeIds.contains(cell)) {
      return cell;
    }
    List<String> alike =
        typeIds.stream().filter(id -> Vocabulary.key(id).equals(Vocabulary.key(cell))).toList();
    return alike.size() == 1 ? alike.get(0) : cell;
  }

  private static boolean saysTotal(String cell) {
    return cell.matches("(?i)(grand )?(totals?|sum):?");
  }

  /** A sheet of orders may call any stop a pickup or a delivery, and leave it without a vehicle. */
  private boolean isPartOfRoute(String type, String id) {
    return type.equals("reload")
        || (type.matches("pickup|delivery") && lookup.shipment(id).isPresent());
  }

  private int vehicle(RunSheetCells cells, Table.Row row, String column) {
    int vehicle = instance.numbering().vehicleLabelled(cells.text(row, column));
    if (vehicle == 0) {
      throw cells.fault(row, column, "is no vehicle's number");
    }
    return vehicle;
  }

  private Route.Builder route(RunSheetCells cells, Table.Row row, String column) {
    int vehicle = vehicle(cells, row, column);
    // Rows out of sequence were either sorted or moved on purpose, and nothing tells which.
    double sequence = Decimals.parse(cells.text(row, "sequence").replace(',', '.'));
    Double last = Double.isNaN(sequence) ? null : lastSequences.put(vehicle, sequence);
    if (last != null && sequence < last) {
      throw cells.fault(
          row,
          "sequence",
          "is out of order; sort the rows, or delete that column to take them as they stand");
    }
    return routes.computeIfAbsent(
        vehicle,
        number ->
            Route.newBuilder()
                .setVehicle(number)
                .setVehicleType(vehicleType(cells.text(row, "vehicletype"))));
  }
}
