package io.routestream.formats.sheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Times;
import io.routestream.formats.model.Clock;
import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.Phrase;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.formats.sheet.notation.Unit;
import io.routestream.formats.table.Table;
import io.routestream.v1.Problem;
import io.routestream.v1.RoadProfile;
import io.routestream.v1.VehicleType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads a vehicle's costs, its limits on a route, and how it travels. */
final class VehicleLimits {
  /** No day's range in kilometres is larger, so a bare number above is metres. */
  private static final int MOST_BARE_KILOMETRES = 3000;

  private static final List<Map.Entry<Term, RoadProfile>> PROFILES =
      List.of(
          Map.entry(Term.BICYCLE, RoadProfile.ROAD_PROFILE_BICYCLE),
          Map.entry(Term.TRUCK, RoadProfile.ROAD_PROFILE_TRUCK),
          Map.entry(Term.CAR, RoadProfile.ROAD_PROFILE_CAR));

  private final SheetCells cells;
  private final Columns columns;
  private final SheetInput input;
  private final Notices notices;
  private final Clock clock;
  private final boolean inMetres;
  private final Problem.Builder problem;

  /** Adds to the problem the profiles that vehicles need. Its travel has to be set. */
  VehicleLimits(SheetCells cells, SheetLayout layout, Clock clock, Problem.Builder problem) {
    this.cells = cells;
    this.clock = clock;
    this.problem = problem;
    columns = cells.columns();
    input = layout.input();
    notices = layout.notices();
    inMetres = PlaceCells.hasDegrees(layout.orders()) || input.matrix() != null;
    if (input.onRoads() || problem.getTravel().hasDurations()) {
      columns
          .all(Role.SPEED)
          .forEach(column -> column.leaveUnused("the roads give the driving times"));
    }
    if (!input.onRoads()) {
      columns
          .all(Role.PROFILE)
          .forEach(column -> column.leaveUnused("the plan is not on a map's roads"));
    }
  }

  void apply(Table.Row row, VehicleType.Builder type) {
    input.settings().limit(type, clock, input.wording());
    cells.times().duration(row, columns.one(Role.MAX_DURATION)).ifPresent(type::setMaxDuration);
    cells.times().duration(row, columns.one(Role.MAX_DRIVING)).ifPresent(type::setMaxDrivingTime);
    number(row, Role.MAX_DISTANCE).ifPresent(range -> type.setMaxDistance(range * rangeUnit()));
    number(row, Role.MAX_STOPS).ifPresent(stops -> type.setMaxStops(wholeStops(row, stops)));
    number(row, Role.SPEED).ifPresent(speed -> type.setSpeedFactor(speedFactor(row, speed)));
    if (columns.has(Role.FIXED_COST, Role.DISTANCE_COST, Role.TIME_COST)) {
      addCosts(row, type);
    }
    if (input.onRoads()) {
      profile(row).ifPresent(profile -> type.setProfile(profileId(profile)));
    }
  }

  private OptionalDouble number(Table.Row row, Role role) {
    int column = columns.one(role);
    return TimeText.isAnyTime(row.cell(column))
        ? OptionalDouble.empty()
        : OptionalDouble.of(cells.numbers().amount(row, column));
  }

  private int wholeStops(Table.Row row, double stops) {
    if (!Decimals.isWhole(stops, 1, Integer.MAX_VALUE)) {
      throw cells
          .table()
          .fault(row, columns.one(Role.MAX_STOPS), "is not a whole number from 1 up");
    }
    return (int) stops;
  }

  /** The problem's distance units in one of a column's, which are kilometres unless it says. */
  private double distanceUnit(Role role) {
    Unit unit =
        columns.all(role).stream()
            .flatMap(column -> NumberCells.unit(column, Term.DISTANCE).stream())
            .findFirst()
            .orElse(Unit.KILOMETRE);
    return inMetres ? unit.convert(1, Unit.METRE) : 1;
  }

  private double rangeUnit() {
    Column column = columns.all(Role.MAX_DISTANCE).get(0);
    if (!inMetres || NumberCells.unit(column, Term.DISTANCE).isPresent()) {
      return distanceUnit(Role.MAX_DISTANCE);
    }
    boolean isMetres =
        column.samples().stream().anyMatch(cell -> Decimals.parse(cell) > MOST_BARE_KILOMETRES);
    notices.note(
        "%s is read as %s; (km), (mi) or (m) in its heading sets the unit."
            .formatted(column.name(), isMetres ? "metres" : "kilometres"));
    return isMetres ? 1 : distanceUnit(Role.MAX_DISTANCE);
  }

  private double speedFactor(Table.Row row, double speed) {
    if (speed == 0) {
      throw cells.table().fault(row, columns.one(Role.SPEED), "is not above 0");
    }
    double usual = problem.getTravel().hasSpeed() ? problem.getTravel().getSpeed() : 1;
    return speed * distanceUnit(Role.SPEED) / (clock == Clock.TIME_OF_DAY ? Times.HOUR : 1) / usual;
  }

  /** Money and metres do not add up, so beside other costs a kilometre costs 1 and not 1,000. */
  private void addCosts(Table.Row row, VehicleType.Builder type) {
    number(row, Role.FIXED_COST).ifPresent(type::setFixedCost);
    OptionalDouble perDistance = number(row, Role.DISTANCE_COST);
    if (perDistance.isEmpty() && inMetres) {
      notices.note("A kilometre costs 1 where the fleet gives no cost for it.");
    }
    type.setCostPerDistance(perDistance.orElse(1) / distanceUnit(Role.DISTANCE_COST));
    boolean byMinute =
        columns.all(Role.TIME_COST).stream().anyMatch(column -> column.phrase().has(Term.MINUTES));
    int timeUnit = clock == Clock.NUMBERS ? 1 : byMinute ? Times.MINUTE : Times.HOUR;
    number(row, Role.TIME_COST).ifPresent(cost -> type.setCostPerTime(cost / timeUnit));
  }

  /** A type of vehicle such as "cargo bike" will do where no column gives the profile. */
  private Optional<RoadProfile> profile(Table.Row row) {
    String stated = cells.text(row, Role.PROFILE);
    Phrase words = Phrase.of(stated.isEmpty() ? cells.text(row, Role.CATEGORY) : stated);
    Optional<RoadProfile> profile =
        PROFILES.stream()
            .filter(entry -> words.has(entry.getKey()))
            .map(Map.Entry::getValue)
            .findFirst();
    if (profile.isEmpty() && !stated.isEmpty()) {
      throw cells.table().fault(row, columns.one(Role.PROFILE), "is not car, truck or bicycle");
    }
    return profile;
  }

  private String profileId(RoadProfile profile) {
    String id = profile.name().replace("ROAD_PROFILE_", "").toLowerCase(Locale.ROOT);
    if (problem.getProfilesList().stream().noneMatch(known -> known.getId().equals(id))) {
      problem
          .addProfilesBuilder()
          .setId(id)
          .getTravelBuilder()
          .getRoadsBuilder()
          .setProfile(profile);
    }
    return id;
  }
}
