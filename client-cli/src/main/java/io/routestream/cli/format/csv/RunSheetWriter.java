package io.routestream.cli.format.csv;

import io.routestream.cli.format.input.Decimals;
import io.routestream.cli.format.model.Instance;
import io.routestream.cli.format.model.ProblemIndex;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** Writes a plan as a table: a row for each start, stop and end, then the stops left out. */
public final class RunSheetWriter {
  private final Instance instance;
  private final ProblemIndex lookup;
  private final boolean geographic;
  private final int dimensions;
  private final List<List<String>> rows = new ArrayList<>();

  private RunSheetWriter(Instance instance, Plan plan) {
    this.instance = instance;
    lookup = new ProblemIndex(instance.problem());
    geographic = ProblemIndex.isGeographic(instance.problem());
    dimensions = plan.getRoutesList().stream().mapToInt(Route::getStartLoadCount).max().orElse(0);
  }

  /** Uses the separator and decimal mark of the sheet that the problem came from. */
  public static void write(Instance instance, Plan plan, Writer out) throws IOException {
    RunSheetWriter sheet = new RunSheetWriter(instance, plan);
    sheet.addHeader();
    for (int i = 0; i < plan.getRoutesCount(); i++) {
      sheet.addRoute(plan.getRoutes(i), instance.numbering().vehicleName(plan, i));
    }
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
    rows.add(header);
  }

  private void addRoute(Route route, String vehicle) {
    String type = route.getVehicleType();
    String leaves = time(route.getStartTime());
    lookup
        .start(route)
        .ifPresent(
            start ->
                add(
                    List.of(vehicle, "0", "start", "", "", "", leaves, "0"),
                    route.getStartLoadList(),
                    start,
                    type,
                    ""));
    int sequence = 0;
    for (Visit visit : route.getVisitsList()) {
      add(
          List.of(
              vehicle,
              Integer.toString(++sequence),
              "stop",
              visit.getStopId(),
              time(visit.getArrival()),
              time(visit.getWait()),
              time(visit.getDeparture()),
              distance(visit.getDistance())),
          visit.getLoadList(),
          lookup.stop(visit.getStopId()).getLocation(),
          type,
          "");
    }
    String last = Integer.toString(sequence + 1);
    List<String> back =
        List.of(
            vehicle,
            last,
            "end",
            "",
            time(route.getEndTime()),
            "",
            "",
            distance(route.getDistance()));
    lookup.end(route).ifPresent(end -> add(back, List.of(), end, type, ""));
  }

  private void addUnassigned(UnassignedStop stop) {
    List<String> cells = List.of("", "", "unassigned", stop.getStopId(), "", "", "", "");
    add(cells, List.of(), lookup.stop(stop.getStopId()).getLocation(), "", stop.getDescription());
  }

  /** Adds a row that begins with the cells up to the distance, of which the fourth is the id. */
  private void add(List<String> cells, List<Double> load, Location at, String type, String reason) {
    String id = cells.get(3);
    List<String> row = new ArrayList<>(cells);
    row.set(3, TextCells.guard(id));
    for (int i = 0; i < dimensions; i++) {
      row.add(i < load.size() ? exact(load.get(i)) : "");
    }
    row.add(at.hasLat() ? exact(at.getLat()) : at.hasX() ? exact(at.getX()) : "");
    row.add(at.hasLng() ? exact(at.getLng()) : at.hasY() ? exact(at.getY()) : "");
    row.add(TextCells.guard(type));
    row.add(TextCells.guard(reason));
    instance.remarks().on(id).forEach(remark -> row.add(TextCells.guard(remark)));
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
