package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Source;
import io.routestream.formats.input.Times;
import io.routestream.formats.input.Wording;
import io.routestream.formats.matrix.OsrmTable;
import io.routestream.formats.model.Clock;
import io.routestream.formats.model.FileTerms;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.Numbering;
import io.routestream.formats.model.Remarks;
import io.routestream.formats.model.Style;
import io.routestream.formats.table.Spreadsheet;
import io.routestream.formats.table.Table;
import io.routestream.formats.table.TextCells;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import io.routestream.v1.Travel;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a sheet with a row for each stop and depot. Settings describe the fleet. */
public final class SheetReader {
  private static final double USUAL_KMH = 50;

  private final Table table;
  private final SheetSettings settings;
  private final @Nullable Source matrix;
  private final Wording wording;
  private final Columns columns;
  private final boolean geographic;
  private final List<String> notes = new ArrayList<>();

  private SheetReader(Table table, SheetSettings settings, @Nullable Source matrix) {
    this.table = table;
    this.settings = settings;
    this.matrix = matrix;
    wording = table.origin().wording();
    columns = new Columns(table, settings.columns());
    geographic = columns.has(Role.LATLNG) || (columns.has(Role.LAT) && columns.has(Role.LNG));
    if (!geographic && !(columns.has(Role.X) && columns.has(Role.Y)) && matrix == null) {
      throw columns.fault(
          "no coordinates among the columns; name two of them lat and lng, or x and y, or choose"
              + " them with "
              + wording.given(Setting.COLUMN, "lat=NAME")
              + " "
              + wording.given(Setting.COLUMN, "lng=NAME"));
    }
    notes.addAll(columns.notes());
  }

  /**
   * Reads the file if it has a row of column names.
   *
   * @param vehicle the capacity and the count that the user gave
   */
  public static Optional<Instance> read(
      Source source, SheetSettings settings, @Nullable Source matrix, VehicleType vehicle) {
    return Spreadsheet.csv(source)
        .tables(cells -> Columns.knownNames(cells, settings.columns(), source.wording()))
        .stream()
        .findFirst()
        .map(HeaderRows::joined)
        .map(table -> new SheetReader(table, settings, matrix).instance(vehicle));
  }

  private Instance instance(VehicleType vehicle) {
    NumberCells numbers = new NumberCells(table, columns, settings.decimalMark());
    boolean metric = geographic || matrix != null;
    TimeCells times = new TimeCells(table, columns, numbers, metric || settings.usesClock());
    Clock clock = times.clock();
    List<StopRows.Place> rows =
        new StopRows(table, columns, numbers, times, settings.serviceTime(clock, wording))
            .read(notes);
    notes.addAll(times.notes());
    List<StopRows.Place> places = withDepot(rows);
    Problem.Builder problem = Problem.newBuilder();
    if (matrix != null) {
      places = onRoads(places, matrix, problem);
    }
    setSpeed(problem.getTravelBuilder(), metric, clock);
    places.stream().filter(place -> !place.isDepot()).forEach(p -> problem.addStops(p.stop()));
    checkCapacity(vehicle.getCapacityCount(), problem);
    addFleet(places.stream().filter(StopRows.Place::isDepot).toList(), vehicle, clock, problem);
    Style style = new Style(clock, table.separator() == ';' ? ';' : ',', numbers.markForWriting());
    return Instance.of(table.origin().stem(), problem.build(), Numbering.BY_POSITION, notes)
        .with(style, remarks(places));
  }

  /** The places, with the depot of the settings as the first if there is one. */
  private List<StopRows.Place> withDepot(List<StopRows.Place> rows) {
    Optional<StopRows.Place> marked = rows.stream().filter(StopRows.Place::isDepot).findFirst();
    String given = settings.depot();
    if (given == null) {
      if (marked.isEmpty()) {
        throw table
            .origin()
            .fault(
                "no depot: give its row the id \"depot\", or \"depot\" in a column named type, or give "
                    + wording.given(Setting.DEPOT, geographic ? "LAT,LNG" : "X,Y"));
      }
      return rows;
    }
    if (marked.isPresent()) {
      throw table
          .origin()
          .fault(
              marked.get().row().number(),
              "this is a depot, so leave out " + wording.name(Setting.DEPOT));
    }
    List<Double> pair = StopRows.pair(given);
    if (pair.isEmpty()) {
      throw new BadInput(
          Setting.DEPOT,
          wording.given(Setting.DEPOT, given) + ": expected two numbers, such as 52.52,13.40");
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
      List<StopRows.Place> places, Source reply, Problem.Builder problem) {
    OsrmTable roads = new OsrmTable(reply, places.size());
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
    Double speed = settings.speed();
    if (speed != null && !(speed > 0 && Double.isFinite(speed))) {
      throw new BadInput(Setting.SPEED, wording.name(Setting.SPEED) + " must be above 0");
    }
    if (travel.hasDurations()) {
      if (speed != null) {
        throw new BadInput(
            Setting.SPEED,
            wording.name(Setting.SPEED) + " cannot be used with a table that has durations");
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
          .origin()
          .fault(
              "times are on the clock, but x and y have no unit; give "
                  + wording.name(Setting.SPEED)
                  + " in their units per hour");
    }
  }

  private void checkCapacity(int given, Problem.Builder problem) {
    List<Integer> loads = columns.all(columns.has(Role.DEMAND) ? Role.DEMAND : Role.PICKUP);
    if (loads.isEmpty() && given > 0) {
      throw columns.fault(
          wording.name(Setting.CAPACITY)
              + " needs a column of amounts; name it demand, or use "
              + wording.given(Setting.COLUMN, "demand=NAME"));
    }
    boolean loaded = problem.getStopsList().stream().anyMatch(SheetReader::hasLoad);
    if (given != loads.size() && (given > 0 || loaded)) {
      throw columns.fault(
          "give %s for %s, or leave a column out with %s"
              .formatted(
                  wording.given(
                      Setting.CAPACITY, String.join(",", Collections.nCopies(loads.size(), "Q"))),
                  columns.names(loads),
                  wording.given(Setting.COLUMN, "ignore=NAME")));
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
      int line = place.row().number();
      VehicleType.Builder type = vehicle.toBuilder().addAllSkills(depot.getSkillsList());
      if (depots.size() > 1) {
        boolean named = !depot.getId().isEmpty() && names.add(depot.getId());
        type.setId(named ? depot.getId() : "depot on line " + line);
        type.setStart(depot.getLocation()).setEnd(depot.getLocation());
      }
      if (depot.getTimeWindowsCount() > 1) {
        throw table.origin().fault(line, "a depot can have only one window: its vehicles' shift");
      }
      depot.getTimeWindowsList().forEach(type::setShift);
      if (hasLoad(depot) || depot.getServiceTime() > 0) {
        notes.add("Line " + line + " is a depot, so its amounts and service time are not used.");
      }
      settings.describe(type, clock, wording);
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
