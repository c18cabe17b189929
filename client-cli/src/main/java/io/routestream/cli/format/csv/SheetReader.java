package io.routestream.cli.format.csv;

import io.routestream.cli.format.input.BadInput;
import io.routestream.cli.format.input.Decimals;
import io.routestream.cli.format.input.Printable;
import io.routestream.cli.format.input.Source;
import io.routestream.cli.format.input.Times;
import io.routestream.cli.format.model.Clock;
import io.routestream.cli.format.model.FileTerms;
import io.routestream.cli.format.model.Instance;
import io.routestream.cli.format.model.Numbering;
import io.routestream.cli.format.model.Remarks;
import io.routestream.cli.format.model.Style;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import io.routestream.v1.Travel;
import io.routestream.v1.VehicleType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a sheet with a row for each stop and depot. Flags describe the fleet. */
public final class SheetReader {
  private static final double USUAL_KMH = 50;

  private final Table table;
  private final SheetOptions options;
  private final Columns columns;
  private final boolean geographic;
  private final List<String> notes = new ArrayList<>();

  private SheetReader(Table table, SheetOptions options) {
    this.table = table;
    this.options = options;
    columns = new Columns(table, options.columns);
    geographic = columns.has(Role.LATLNG) || (columns.has(Role.LAT) && columns.has(Role.LNG));
    if (!geographic && !(columns.has(Role.X) && columns.has(Role.Y)) && options.matrix == null) {
      throw columns.fault(
          "no coordinates among the columns; name two of them lat and lng, or x and y, or choose"
              + " them with --column lat=NAME --column lng=NAME");
    }
    notes.addAll(columns.notes());
  }

  /**
   * Reads the file if it has a row of column names.
   *
   * @param vehicle the capacity and the count that the user gave
   */
  public static Optional<Instance> read(Source source, SheetOptions options, VehicleType vehicle) {
    return Table.find(source, cells -> Columns.knownNames(cells, options.columns))
        .map(table -> new SheetReader(table, options).instance(vehicle));
  }

  private Instance instance(VehicleType vehicle) {
    NumberCells numbers = new NumberCells(table, columns, options.mark());
    boolean metric = geographic || options.matrix != null;
    TimeCells times = new TimeCells(table, columns, numbers, metric || options.usesClock());
    Clock clock = times.clock();
    List<StopRows.Place> rows =
        new StopRows(table, columns, numbers, times, options.serviceTime(clock)).read(notes);
    notes.addAll(times.notes());
    List<StopRows.Place> places = withDepot(rows);
    Problem.Builder problem = Problem.newBuilder();
    if (options.matrix != null) {
      places = onRoads(places, options.matrix, problem);
    }
    setSpeed(problem.getTravelBuilder(), metric, clock);
    places.stream().filter(place -> !place.isDepot()).forEach(p -> problem.addStops(p.stop()));
    checkCapacity(vehicle.getCapacityCount(), problem);
    addFleet(places.stream().filter(StopRows.Place::isDepot).toList(), vehicle, clock, problem);
    Style style = new Style(clock, table.separator() == ';' ? ';' : ',', numbers.markForWriting());
    return Instance.of(table.source().stem(), problem.build(), Numbering.BY_POSITION, notes)
        .with(style, remarks(places));
  }

  /** The places, with the depot of the flag as the first if there is one. */
  private List<StopRows.Place> withDepot(List<StopRows.Place> rows) {
    Optional<StopRows.Place> marked = rows.stream().filter(StopRows.Place::isDepot).findFirst();
    if (options.depot == null) {
      if (marked.isEmpty()) {
        throw table
            .source()
            .fault(
                "no depot: give its row the id \"depot\", or \"depot\" in a column named type, or give"
                    + " --depot "
                    + (geographic ? "LAT,LNG" : "X,Y"));
      }
      return rows;
    }
    if (marked.isPresent()) {
      throw table
          .source()
          .fault(marked.get().row().line(), "this is a depot, so leave out --depot");
    }
    List<Double> pair = StopRows.pair(options.depot);
    if (pair.isEmpty()) {
      throw new BadInput(
          "--depot " + options.depot + ": expected two numbers, such as 52.52,13.40");
    }
    Stop.Builder depot = Stop.newBuilder().setId("depot");
    if (columns.has(Role.X) && !geographic) {
      depot.getLocationBuilder().setX(pair.get(0)).setY(pair.get(1));
    } else {
      depot.getLocationBuilder().setLat(pair.get(0)).setLng(pair.get(1));
    }
    List<StopRows.Place> places = new ArrayList<>(rows);
    places.add(0, new StopRows.Place(table.header(), depot.build(), true));
    return places;
  }

  private List<StopRows.Place> onRoads(
      List<StopRows.Place> places, Path matrix, Problem.Builder problem) {
    OsrmTable roads = new OsrmTable(Source.read(matrix, null), places.size());
    List<StopRows.Place> indexed = new ArrayList<>();
    for (StopRows.Place place : places) {
      Stop stop = place.stop();
      Location location =
          roads.place(stop.getLocation(), indexed.size(), Printable.quote(stop.getId()));
      indexed.add(
          new StopRows.Place(
              place.row(), stop.toBuilder().setLocation(location).build(), place.isDepot()));
    }
    problem.setTravel(roads.travel());
    notes.addAll(roads.notes());
    return indexed;
  }

  private void setSpeed(Travel.Builder travel, boolean metric, Clock clock) {
    Double speed = options.speed;
    if (speed != null && !(speed > 0 && Double.isFinite(speed))) {
      throw new BadInput("--speed must be above 0");
    }
    if (travel.hasDurations()) {
      if (speed != null) {
        throw new BadInput("--speed cannot be used with a table that has durations");
      }
    } else if (metric) {
      double kmh = speed != null ? speed : USUAL_KMH;
      travel.setSpeed(kmh * 1000 / Times.HOUR);
      notes.add(
          (travel.hasDistances() ? "Distances are" : "Distances are straight lines")
              + " in metres, driven at "
              + Decimals.exact(kmh)
              + " km/h.");
    } else if (speed != null) {
      travel.setSpeed(clock == Clock.TIME_OF_DAY ? speed / Times.HOUR : speed);
    } else if (clock == Clock.TIME_OF_DAY) {
      throw table
          .source()
          .fault(
              "times are on the clock, but x and y have no unit; give --speed in their units per hour");
    }
  }

  private void checkCapacity(int given, Problem.Builder problem) {
    List<Integer> loads = columns.all(columns.has(Role.DEMAND) ? Role.DEMAND : Role.PICKUP);
    if (loads.isEmpty() && given > 0) {
      throw columns.fault(
          "--capacity needs a column of amounts; name it demand, or use --column demand=NAME");
    }
    boolean loaded = problem.getStopsList().stream().anyMatch(SheetReader::hasLoad);
    if (given != loads.size() && (given > 0 || loaded)) {
      throw columns.fault(
          "give --capacity %s for %s, or leave a column out with --column ignore=NAME"
              .formatted(
                  String.join(",", Collections.nCopies(loads.size(), "Q")), columns.names(loads)));
    }
  }

  private static boolean hasLoad(Stop stop) {
    return Stream.concat(stop.getDemandList().stream(), stop.getPickupList().stream())
        .anyMatch(amount -> amount > 0);
  }

  /** Each depot has its own vehicles, as many as the user gave. */
  private void addFleet(
      List<StopRows.Place> depots, VehicleType vehicle, Clock clock, Problem.Builder problem) {
    problem.setDepot(depots.get(0).stop().getLocation());
    Set<String> names = new HashSet<>();
    for (StopRows.Place place : depots) {
      Stop depot = place.stop();
      int line = place.row().line();
      VehicleType.Builder type = vehicle.toBuilder().addAllSkills(depot.getSkillsList());
      if (depots.size() > 1) {
        boolean named = !depot.getId().isEmpty() && names.add(depot.getId());
        type.setId(named ? depot.getId() : "depot on line " + line);
        type.setStart(depot.getLocation()).setEnd(depot.getLocation());
      }
      if (depot.getTimeWindowsCount() > 1) {
        throw table.source().fault(line, "a depot can have only one window: its vehicles' shift");
      }
      depot.getTimeWindowsList().forEach(type::setShift);
      if (hasLoad(depot) || depot.getServiceTime() > 0) {
        notes.add("Line " + line + " is a depot, so its amounts and service time are not used.");
      }
      options.describe(type, clock);
      problem.addVehicleTypes(type);
    }
    if (depots.size() > 1) {
      notes.add("There are " + depots.size() + " depots, and the fleet's flags apply to each.");
    }
  }

  private Remarks remarks(List<StopRows.Place> places) {
    List<Integer> unused = columns.unused();
    Map<String, List<String>> byStop = new HashMap<>();
    for (StopRows.Place place : places) {
      if (!place.isDepot()) {
        byStop.put(
            place.stop().getId(),
            unused.stream().map(place.row()::cell).map(TextCells::unguard).toList());
      }
    }
    return new Remarks(unused.stream().map(table::name).toList(), byStop, FileTerms.API);
  }
}
