package io.routestream.formats.runsheet;

import io.routestream.formats.input.Printable;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.StatusText;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.VehicleStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one driver's page or sheet says, or that of the stops on no route.
 *
 * @param summary the day and the totals, on one line
 * @param vehicle the label by which a plan that is read back names the vehicle
 * @param route null for the stops on no route
 */
record DriverSheet(
    String title, String summary, String vehicle, @Nullable Route route, List<DriverRow> rows) {
  static final String UNASSIGNED = "Unassigned";

  /** One for each route, and a last one if stops are left out or there is no route. */
  static List<DriverSheet> allOf(Instance instance, Plan plan) {
    ProblemIndex lookup = new ProblemIndex(instance.problem(), plan);
    DriverClock clock = DriverClock.of(instance);
    DriverRows rows = new DriverRows(instance, lookup, clock);
    Map<Integer, String> statuses = new HashMap<>();
    for (VehicleStatus status : StatusText.withoutTheObvious(plan)) {
      statuses.put(status.getVehicle(), StatusText.of(status, clock::time));
    }
    List<DriverSheet> sheets = new ArrayList<>();
    for (int i = 0; i < plan.getRoutesCount(); i++) {
      Route route = plan.getRoutes(i);
      String vehicle = instance.numbering().vehicleLabel(plan, i);
      String name = lookup.vehicleName(plan, i);
      String summary =
          line(
              clock.day(route.getStartTime()),
              Printable.count(VisitKind.STOP.countOn(route), "stop"),
              rows.totals(route),
              statuses.getOrDefault(route.getVehicle(), ""));
      sheets.add(
          new DriverSheet(
              name.isBlank() ? unnamed(instance, route, vehicle) : name,
              summary,
              vehicle,
              route,
              rows.of(route)));
    }
    if (plan.getUnassignedCount() > 0 || sheets.isEmpty()) {
      String summary =
          line(clock.day(0), Printable.count(plan.getUnassignedCount(), "stop") + " on no route");
      sheets.add(
          new DriverSheet(
              UNASSIGNED,
              summary,
              "",
              null,
              plan.getUnassignedList().stream().map(rows::of).toList()));
    }
    return sheets;
  }

  /**
   * The types of a file that lists its vehicles one by one are ours, and mean nothing to a driver.
   */
  private static String unnamed(Instance instance, Route route, String vehicle) {
    String description = instance.remarks().terms().describeVehicle(route.getVehicle());
    boolean typeTells =
        instance.problem().getVehicleTypesCount() > 1 && instance.numbering().vehicles().isEmpty();
    String detail = typeTells ? route.getVehicleType() : description;
    return "Vehicle " + vehicle + (detail.isEmpty() ? "" : ", " + detail);
  }

  private static String line(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
  }
}
