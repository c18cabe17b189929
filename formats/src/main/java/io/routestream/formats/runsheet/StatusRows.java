package io.routestream.formats.runsheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.StatusText;
import io.routestream.formats.sheet.notation.CoordinateText;
import io.routestream.formats.table.Table;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The rows of a run sheet that say how vehicles stand, so that a later re-planning knows it. */
final class StatusRows {
  static final String SHEET = "Vehicle status";

  private static final String RESUME = "resume";
  private static final String OUT_OF_SERVICE = "out-of-service";
  private static final String UNLOADED = "unloaded";
  private static final String ON_BOARD = "on-board";
  private static final Set<String> TYPES = Set.of(RESUME, OUT_OF_SERVICE, UNLOADED, ON_BOARD);

  /**
   * @param id of the stop whose goods are on board, or the place's row in a matrix
   * @param departure when the vehicle goes on; NaN if the row does not say
   */
  record StatusRow(String vehicle, String type, String id, double departure, Location place) {}

  private StatusRows() {}

  static List<StatusRow> of(Instance instance, Plan plan) {
    Map<Integer, Set<String>> routed = new HashMap<>();
    for (Route route : plan.getRoutesList()) {
      routed.put(
          route.getVehicle(),
          route.getVisitsList().stream().map(Visit::getStopId).collect(Collectors.toSet()));
    }
    List<StatusRow> rows = new ArrayList<>();
    Location nowhere = Location.getDefaultInstance();
    for (VehicleStatus status : StatusText.withoutTheObvious(plan)) {
      String vehicle = instance.numbering().vehicleLabel(status.getVehicle());
      double time = status.hasAvailableTime() ? status.getAvailableTime() : Double.NaN;
      Location place = status.getLocation();
      String index = place.hasIndex() ? Integer.toString(place.getIndex()) : "";
      if (status.getOutOfService()) {
        rows.add(new StatusRow(vehicle, OUT_OF_SERVICE, index, time, place));
      } else if (status.hasAvailableTime() || status.hasLocation()) {
        rows.add(new StatusRow(vehicle, RESUME, index, time, place));
      }
      if (status.getUnloaded()) {
        rows.add(new StatusRow(vehicle, UNLOADED, "", Double.NaN, nowhere));
      }
      // As a rule, the route itself tells what is on board.
      List<String> loaded = status.getLoadedStopIdsList();
      if (!routed.getOrDefault(status.getVehicle(), Set.of()).containsAll(loaded)) {
        loaded.forEach(id -> rows.add(new StatusRow(vehicle, ON_BOARD, id, Double.NaN, nowhere)));
      }
    }
    return rows;
  }

  static boolean isStatus(String type) {
    return TYPES.contains(type);
  }

  /** Adds what a row of one of these types says. */
  static void read(
      RunSheetCells cells,
      Table.Row row,
      String type,
      String stopId,
      VehicleStatus.Builder status) {
    switch (type) {
      case OUT_OF_SERVICE -> status.setOutOfService(true);
      case UNLOADED -> status.setUnloaded(true);
      case ON_BOARD -> status.addLoadedStopIds(stopId);
      default -> {}
    }
    double departure = cells.time(row, "departure");
    if (Double.isNaN(departure)) {
      throw cells.fault(row, "departure", "is not a time such as 08:30");
    }
    if (departure > 0) {
      status.setAvailableTime(departure);
    }
    boolean planar = cells.has("x");
    double first = cells.number(row, planar ? "x" : "lat");
    double second = cells.number(row, planar ? "y" : "lng");
    if (!Double.isNaN(first + second)) {
      status.setLocation(CoordinateText.location(first, second, planar));
    }
    double index = cells.number(row, "id");
    if (!type.equals(ON_BOARD) && Decimals.isWhole(index, 0, Integer.MAX_VALUE)) {
      status.getLocationBuilder().setIndex((int) index);
    }
  }
}
