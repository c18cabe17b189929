package io.routestream.formats.sheet;

import io.routestream.formats.input.Setting;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.table.Origin;
import io.routestream.v1.Shipment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the row, the column or the setting that a field of the request came from. */
final class SheetPlaces {
  private static final Pattern FIELD =
      Pattern.compile(
          "(?:problem\\.|start\\.|options\\.)?(\\w+)(?:\\[(\\d{1,9})])?(?:\\.(\\w+))?(.*)");

  private static final Map<String, List<Role>> ROLES =
      Map.ofEntries(
          Map.entry("id", List.of(Role.ID, Role.VEHICLE)),
          Map.entry("name", List.of(Role.NAME)),
          Map.entry(
              "location", List.of(Role.LAT, Role.LNG, Role.LATLNG, Role.LNGLAT, Role.X, Role.Y)),
          Map.entry("demand", List.of(Role.DEMAND)),
          Map.entry("amount", List.of(Role.DEMAND)),
          Map.entry("pickup", List.of(Role.PICKUP)),
          Map.entry("service_time", List.of(Role.SERVICE)),
          Map.entry("time_windows", List.of(Role.FROM, Role.TO, Role.WINDOW)),
          Map.entry("shift", List.of(Role.FROM, Role.TO, Role.WINDOW)),
          Map.entry("skills", List.of(Role.SKILLS)),
          Map.entry("penalty", List.of(Role.PENALTY)),
          Map.entry("count", List.of(Role.COUNT)),
          Map.entry("capacity", List.of(Role.CAPACITY)),
          Map.entry(
              "breaks", List.of(Role.BREAK, Role.BREAK_FROM, Role.BREAK_TO, Role.BREAK_WINDOW)),
          Map.entry("fixed_cost", List.of(Role.FIXED_COST)),
          Map.entry("cost_per_distance", List.of(Role.DISTANCE_COST)),
          Map.entry("cost_per_time", List.of(Role.TIME_COST)),
          Map.entry("speed_factor", List.of(Role.SPEED)),
          Map.entry("max_stops", List.of(Role.MAX_STOPS)),
          Map.entry("max_distance", List.of(Role.MAX_DISTANCE)),
          Map.entry("max_duration", List.of(Role.MAX_DURATION)),
          Map.entry("max_driving_time", List.of(Role.MAX_DRIVING)));

  private static final Map<String, Setting> SETTINGS =
      Map.of(
          "count", Setting.VEHICLES,
          "capacity", Setting.CAPACITY,
          "shift", Setting.SHIFT,
          "max_stops", Setting.MAX_STOPS,
          "max_distance", Setting.MAX_DISTANCE,
          "max_duration", Setting.MAX_DURATION,
          "speed", Setting.SPEED,
          "distances", Setting.MATRIX,
          "durations", Setting.MATRIX,
          "roads", Setting.ROADS);

  /**
   * What is kept of a sheet once its cells are gone.
   *
   * @param rows the row of each stop, shipment or vehicle type, in the request's order
   * @param labels the headings that each field came from
   */
  private record Rows(Origin origin, List<Integer> rows, Map<String, String> labels) {
    static Rows of(Columns columns, List<Integer> rows) {
      Map<String, String> labels = new HashMap<>();
      ROLES.forEach(
          (field, roles) ->
              columns
                  .all(roles.toArray(Role[]::new))
                  .forEach(
                      column ->
                          labels.merge(
                              field,
                              columns.table().label(column.index()),
                              (a, b) -> a + " or " + b)));
      return new Rows(columns.table().origin(), rows, labels);
    }

    String place(int index, String field) {
      String row = index >= 0 && index < rows.size() ? ", " + origin.row(rows.get(index)) : "";
      return origin.name()
          + row
          + (labels.containsKey(field)
              ? ", column " + labels.get(field)
              : field.isEmpty() ? "" : ", " + words(field));
    }
  }

  private final Rows stops;
  private final Rows shipments;
  private final @Nullable Rows vehicles;
  private final Map<String, Integer> rowsById = new HashMap<>();

  SheetPlaces(
      SheetLayout layout, List<SheetStop> all, List<Shipment> pairs, List<Integer> vehicleRows) {
    all.forEach(stop -> rowsById.put(stop.stop().getId(), stop.row().number()));
    stops = Rows.of(layout.orders(), all.stream().map(stop -> stop.row().number()).toList());
    shipments =
        Rows.of(
            layout.orders(),
            pairs.stream()
                .map(pair -> rowsById.getOrDefault(pair.getDeliveryStopId(), 0))
                .toList());
    vehicles = layout.fleet().map(fleet -> Rows.of(fleet, vehicleRows)).orElse(null);
  }

  /** Such as " (row 5)", and nothing for an id that the sheet lacks. */
  String rowOf(String stopId) {
    return rowsById.containsKey(stopId) ? " (row " + rowsById.get(stopId) + ")" : "";
  }

  /** The place for a path such as "problem.stops[3].demand[0]". */
  String of(String path) {
    Matcher field = FIELD.matcher(path);
    if (!field.matches()) {
      return words(path);
    }
    int index = field.group(2) == null ? -1 : Integer.parseInt(field.group(2));
    String member = Objects.requireNonNullElse(field.group(3), "");
    return switch (field.group(1)) {
      case "stops" -> stops.place(index, member);
      case "shipments" -> shipments.place(index, member);
      case "vehicle_types" ->
          vehicles != null
                  && (vehicles.labels().containsKey(member) || !SETTINGS.containsKey(member))
              ? vehicles.place(index, member)
              : setting(member, "the vehicles");
      case "travel", "profiles" -> setting(member, "the way of travel");
      case "depot" -> "the depot";
      case "locked_routes" -> index < 0 ? "the locked routes" : "locked route " + (index + 1);
      case "vehicles" ->
          member.equals("location") ? stops.origin().wording().name(Setting.POSITION) : "a vehicle";
      case "plan" -> "the given plan";
      default -> words(field.group(1) + " " + member).strip();
    };
  }

  private String setting(String member, String otherwise) {
    Setting setting = SETTINGS.get(member);
    return setting == null ? otherwise : stops.origin().wording().name(setting);
  }

  private static String words(String path) {
    return path.replaceAll("[_.]", " ");
  }
}
