package io.routestream.service.request;

import io.routestream.solver.model.Objective;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.ReloadPlace;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.v1.Start;
import java.util.ArrayList;
import java.util.List;

/** Reads a problem, part by part. The result means nothing if a fault was noted. */
final class ProblemReader {
  private static final int MOST_RELOAD_PLACES = 256;
  private static final double DEFAULT_BALANCE_WEIGHT = 20;

  private final Field field;
  private final io.routestream.v1.Problem given;
  private final Places places;
  private final LoadReader loads;
  private final Ids reloadIds = new Ids("reload place");

  private ProblemReader(Field field, io.routestream.v1.Problem given, Start start) {
    this.field = field;
    this.given = given;
    field.refuseUnknownFields(given);
    places = new Places(field, given);
    loads = new LoadReader(field, given, start);
  }

  /**
   * Reads the problem of a request; {@code present} tells whether it has one. Its start may add
   * places and finer amounts.
   */
  static NamedProblem read(
      Field request, boolean present, io.routestream.v1.Problem given, Start start) {
    Field field = request.get("problem");
    if (!present) {
      field.fault("is required");
      field = new Field(new Faults());
    }
    return new ProblemReader(field, given, start).read(request.get("start"), start);
  }

  /** In the order of the solver's nodes: stops, reload places, terminals. */
  private NamedProblem read(Field startField, Start start) {
    StopReader stopReader = new StopReader(places, loads);
    List<Stop> stops = stopReader.readStops(field.get("stops"), given.getStopsList());
    List<Shipment> shipments =
        stopReader.readShipments(field.get("shipments"), given.getShipmentsList(), stops);
    List<ReloadPlace> reloadPlaces = readReloadPlaces();
    ProfileReader profiles = new ProfileReader(field, given);
    VehicleTypeReader fleet = new VehicleTypeReader(places, loads, profiles, reloadIds);
    List<VehicleType> types = fleet.readAll(field, given);
    Waypoints waypoints = places.addWaypoints(startField, start, stops.size());
    List<Travel> travel = profiles.readAll(places, stops.size());
    return new NamedProblem(
        new Problem(stops, shipments, reloadPlaces, types, travel, readObjective()),
        stopReader.ids(),
        reloadIds,
        fleet.breakIds(),
        new VehicleNumbers(fleet.ids(), types),
        List.of(),
        loads.scales(),
        given.getInterchangeableGoods(),
        profiles.shortCuts(),
        waypoints,
        profiles.roadNeeds(field, places),
        null);
  }

  private List<ReloadPlace> readReloadPlaces() {
    Field list = field.get("reload_places");
    List<ReloadPlace> read = new ArrayList<>();
    for (io.routestream.v1.ReloadPlace place :
        list.atMost(MOST_RELOAD_PLACES, given.getReloadPlacesList())) {
      Field at = reloadIds.add(list, place.getId());
      at.refuseUnknownFields(place);
      places.addReloadPlace(at.get("location"), place.hasLocation() ? place.getLocation() : null);
      read.add(
          new ReloadPlace(
              at.get("service_time").number(place.getServiceTime(), Range.TIME),
              WindowReader.readAll(at.get("time_windows"), place.getTimeWindowsList())));
    }
    return read;
  }

  private Objective readObjective() {
    Field at = field.get("objective");
    io.routestream.v1.Objective objective = given.getObjective();
    at.refuseUnknownFields(objective);
    Objective.Balance balance =
        switch (objective.getBalance()) {
          case BALANCE_UNSPECIFIED -> Objective.Balance.NONE;
          case BALANCE_DURATION -> Objective.Balance.DURATION;
          case BALANCE_STOPS -> Objective.Balance.STOPS;
          case UNRECOGNIZED -> {
            at.get("balance").refuseUnknownValue(objective.getBalanceValue());
            yield Objective.Balance.NONE;
          }
        };
    double weight = balance == Objective.Balance.NONE ? 0 : DEFAULT_BALANCE_WEIGHT;
    if (objective.hasBalanceWeight()) {
      weight = at.get("balance_weight").number(objective.getBalanceWeight(), Range.WEIGHT);
      if (objective.getBalanceValue() == 0) {
        at.get("balance_weight").fault("needs a balance");
      }
    }
    return new Objective(objective.getFewestVehicles(), balance, weight);
  }
}
