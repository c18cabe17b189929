package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Wording;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.CoordinateText;
import io.routestream.formats.table.Origin;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleType;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Puts the vehicles at their depots: those of a fleet sheet, or else those of the settings. */
final class FleetAssembly {
  private final SheetLayout layout;
  private final SheetInput input;
  private final Wording wording;
  private final Origin origin;
  private final WorkingDay day;
  private final List<SheetStop> depots;

  /** Refuses a sheet that leaves the vehicles no place to start from. */
  FleetAssembly(SheetLayout layout, List<SheetStop> marked, WorkingDay day) {
    this.layout = layout;
    this.day = day;
    input = layout.input();
    wording = input.wording();
    origin = layout.orders().table().origin();
    String given = input.settings().depot();
    depots = given == null ? marked : List.of(givenDepot(given, marked));
    if (depots.isEmpty() && layout.fleet().filter(VehicleBases::hasPlaces).isEmpty()) {
      throw origin
          .fault(
              "no depot: give its row the id \"depot\", or \"depot\" in a column named type, or give "
                  + wording.given(
                      Setting.DEPOT, PlaceCells.hasDegrees(layout.orders()) ? "LAT,LNG" : "X,Y"))
          .about(Setting.DEPOT);
    }
    depots.forEach(this::check);
  }

  /** It stands in the header's row, so that it comes first in a matrix. */
  private SheetStop givenDepot(String text, List<SheetStop> marked) {
    if (!marked.isEmpty()) {
      throw origin
          .fault(
              marked.get(0).row().number(),
              "this is a depot, so leave out " + wording.name(Setting.DEPOT))
          .about(Setting.DEPOT);
    }
    Columns columns = layout.orders();
    Location place =
        CoordinateText.place(text, columns.has(Role.X) && !PlaceCells.hasDegrees(columns))
            .orElseThrow(
                () ->
                    new BadInput(
                        Setting.DEPOT,
                        wording.given(Setting.DEPOT, text)
                            + ": expected two numbers, such as 52.52,13.40"));
    return new SheetStop(
        columns.table().header(),
        Stop.newBuilder().setId("depot").setLocation(place),
        OrderDetails.NONE);
  }

  private void check(SheetStop depot) {
    int row = depot.row().number();
    if (depot.stop().getTimeWindowsCount() > 1) {
      throw origin.fault(row, "a depot can have only one window: its vehicles' shift");
    }
    if (depot.hasLoad() || depot.stop().getServiceTime() > 0) {
      layout
          .notices()
          .note(
              Notices.capitalised(origin.row(row))
                  + " is a depot, so its amounts and service time are not used.");
    }
  }

  List<SheetStop> depots() {
    return depots;
  }

  /** Adds the vehicle types, and gives the rows of the fleet sheet that they come from, if any. */
  List<Integer> addTo(Problem.Builder problem, Optional<FleetRows> sheet, List<SheetStop> stops) {
    if (sheet.isEmpty()) {
      if (layout.orders().has(Role.VEHICLE) || !input.settings().fleetColumns().isEmpty()) {
        throw origin
            .fault(
                "a column is chosen for vehicles, but there is no fleet sheet; give one with "
                    + wording.name(Setting.FLEET))
            .about(Setting.FLEET);
      }
      addAtEachDepot(problem);
      return List.of();
    }
    SheetCells cells = sheet.get().cells();
    checkSettings(cells.table().origin());
    List<FleetRows.RowVehicles> fleet =
        sheet
            .get()
            .read(
                day,
                new VehicleBases(cells, depots, layout, day.clock()),
                new VehicleLimits(cells, layout, day.clock(), problem));
    new FixedVehicles(layout.orders(), fleet).apply(stops);
    problem.setDepot(
        depots.isEmpty() ? fleet.get(0).type().getStart() : depots.get(0).stop().getLocation());
    fleet.forEach(vehicles -> problem.addVehicleTypes(vehicles.type()));
    return fleet.stream().map(vehicles -> vehicles.row().number()).toList();
  }

  private void checkSettings(Origin fleet) {
    if (input.vehicle().hasCount()) {
      String without =
          input.fleet() == null ? ", or give " + wording.given(Setting.FLEET_SHEET, "none") : "";
      throw fleet
          .fault(
              "this lists the vehicles, so leave out " + wording.name(Setting.VEHICLES) + without)
          .about(Setting.VEHICLES);
    }
    if (input.vehicle().getCapacityCount() > 0 && layout.loads().isLimitedByFleet()) {
      layout
          .notices()
          .warn("The fleet's own capacities go before " + wording.name(Setting.CAPACITY) + ".");
    }
    if (input.settings().shift() != null
        && layout
            .fleet()
            .filter(columns -> columns.has(Role.FROM, Role.TO, Role.WINDOW))
            .isPresent()) {
      layout
          .notices()
          .warn("The fleet's own shifts go before " + wording.name(Setting.SHIFT) + ".");
    }
  }

  /** Each depot has its own vehicles, as many as the user gave. */
  private void addAtEachDepot(Problem.Builder problem) {
    problem.setDepot(depots.get(0).stop().getLocation());
    Set<String> names = new HashSet<>();
    for (SheetStop place : depots) {
      Stop.Builder depot = place.stop();
      VehicleType.Builder type = input.vehicle().toBuilder().addAllSkills(depot.getSkillsList());
      if (depots.size() > 1) {
        boolean named = !depot.getId().isEmpty() && names.add(depot.getId());
        type.setId(named ? depot.getId() : "depot on line " + place.row().number());
        type.setStart(depot.getLocation()).setEnd(depot.getLocation());
      }
      depot.getTimeWindowsList().forEach(type::setShift);
      input.settings().shift(day.clock(), wording).map(SheetSpan::window).ifPresent(type::setShift);
      input.settings().limit(type, day.clock(), wording);
      if (input.settings().openEnd()) {
        type.clearEnd().setOpenEnd(true);
      }
      problem.addVehicleTypes(type);
    }
    if (depots.size() > 1) {
      layout
          .notices()
          .note("There are " + depots.size() + " depots, and the fleet's settings apply to each.");
    }
  }
}
