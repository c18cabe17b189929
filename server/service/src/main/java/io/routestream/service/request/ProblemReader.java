package io.routestream.service.request;

import io.routestream.service.request.Places.Place;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.SoftEnd;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.StopTimes;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.model.VehicleType.Costs;
import io.routestream.solver.model.VehicleType.RouteLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a problem's stops and fleet. The result means nothing if a fault was noted. */
final class ProblemReader {
  private static final int MOST_VEHICLE_TYPES = 2000;
  private static final int MOST_SKILLS = 256;
  private static final String IMPLIED_TYPE = "vehicle";

  private final Field field;
  private final io.routestream.v1.Problem given;
  private final Places places;
  private final LoadReader loads;
  private final Ids stopIds = new Ids("stop");
  private final Ids typeIds = new Ids("vehicle type");
  private boolean depotMissed;

  private ProblemReader(Field field, io.routestream.v1.Problem given) {
    this.field = field;
    this.given = given;
    field.refuseUnknownFields(given);
    places = new Places(field, given);
    loads = new LoadReader(field, given);
  }

  /** Reads the problem of a request; {@code present} tells whether it has one. */
  static NamedProblem read(Field request, boolean present, io.routestream.v1.Problem given) {
    Field field = request.get("problem");
    if (!present) {
      field.fault("is required");
      field = new Field(new Faults());
    }
    return new ProblemReader(field, given).read();
  }

  private NamedProblem read() {
    List<Stop> stops = new ArrayList<>(given.getStopsCount());
    Field list = field.get("stops");
    for (io.routestream.v1.Stop stop : given.getStopsList()) {
      stops.add(readStop(stopIds.add(list, stop.getId()), stop));
    }
    List<VehicleType> types = readFleet();
    TravelReader travel = new TravelReader(field.get("travel"), given.getTravel(), places.kind());
    Problem problem = new Problem(stops, types, travel.read(places.nodes(), stops.size()));
    return new NamedProblem(
        problem, stopIds, new VehicleNumbers(typeIds, types), loads.scales(), travel.shortCuts());
  }

  private Stop readStop(Field at, io.routestream.v1.Stop stop) {
    at.refuseUnknownFields(stop);
    places.addStop(at.get("location"), stop.getLocation());
    return new Stop(
        loads.amounts(at.get("demand"), stop.getDemandList()),
        loads.amounts(at.get("pickup"), stop.getPickupList()),
        StopTimes.of(0, at.get("service_time").number(stop.getServiceTime(), Range.TIME)),
        WindowReader.readAll(at.get("time_windows"), stop.getTimeWindowsList()),
        readSkills(at.get("skills"), stop.getSkillsList()),
        stop.hasPenalty() ? at.get("penalty").number(stop.getPenalty(), Range.COST) : Stop.REQUIRED,
        0,
        0,
        SoftEnd.NONE);
  }

  private List<VehicleType> readFleet() {
    Field list = field.get("vehicle_types");
    if (given.getVehicleTypesCount() == 0) {
      if (given.getCapacityCount() == 0) {
        list.fault("there are no vehicles: give vehicle_types or capacity");
      }
      typeIds.add(list, IMPLIED_TYPE);
      io.routestream.v1.VehicleType implied =
          io.routestream.v1.VehicleType.newBuilder()
              .addAllCapacity(given.getCapacityList())
              .build();
      return List.of(readType(field, implied));
    }
    if (given.getCapacityCount() > 0) {
      field.get("capacity").fault("cannot be given with vehicle_types");
    }
    List<VehicleType> types = new ArrayList<>();
    for (io.routestream.v1.VehicleType type :
        list.atMost(MOST_VEHICLE_TYPES, given.getVehicleTypesList())) {
      types.add(readType(typeIds.add(list, type.getId()), type));
    }
    return types;
  }

  private VehicleType readType(Field at, io.routestream.v1.VehicleType type) {
    at.refuseUnknownFields(type);
    if (type.getOpenStart() && type.hasStart()) {
      at.get("open_start").fault("cannot be given with start");
    }
    if (type.getOpenEnd() && type.hasEnd()) {
      at.get("open_end").fault("cannot be given with end");
    }
    Place depot = places.depot();
    Place start = type.hasStart() ? places.readTerminal(at.get("start"), type.getStart()) : depot;
    Place home = depot == null ? start : depot;
    Place end = type.hasEnd() ? places.readTerminal(at.get("end"), type.getEnd()) : home;
    return new VehicleType(
        type.hasCount()
            ? (int) at.get("count").number(type.getCount(), Range.VEHICLES)
            : VehicleType.UNLIMITED,
        loads.capacity(at.get("capacity"), type.getCapacityList()),
        type.getOpenStart() ? Travel.OPEN : terminalNode(start),
        type.getOpenEnd() ? Travel.OPEN : terminalNode(end),
        WindowReader.read(at.get("shift"), type.getShift()),
        readSkills(at.get("skills"), type.getSkillsList()),
        readCosts(at, type),
        readLimits(at, type));
  }

  private int terminalNode(@Nullable Place place) {
    if (place == null && !depotMissed) {
      depotMissed = true;
      field.get("depot").fault("is required, unless every vehicle type has its own start and end");
    }
    return places.terminalNode(place == null ? Place.ORIGIN : place);
  }

  private static Costs readCosts(Field at, io.routestream.v1.VehicleType type) {
    return new Costs(
        at.get("fixed_cost").number(type.getFixedCost(), Range.COST),
        type.hasCostPerDistance()
            ? at.get("cost_per_distance").number(type.getCostPerDistance(), Range.COST)
            : Costs.DISTANCE.perDistance(),
        at.get("cost_per_time").number(type.getCostPerTime(), Range.COST));
  }

  private static RouteLimits readLimits(Field at, io.routestream.v1.VehicleType type) {
    return new RouteLimits(
        type.hasMaxStops()
            ? (int) at.get("max_stops").number(type.getMaxStops(), Range.STOPS)
            : RouteLimits.NONE.stops(),
        type.hasMaxDistance()
            ? at.get("max_distance").number(type.getMaxDistance(), Range.LIMIT)
            : RouteLimits.NONE.distance(),
        type.hasMaxDuration()
            ? at.get("max_duration").number(type.getMaxDuration(), Range.LIMIT)
            : RouteLimits.NONE.duration());
  }

  private static Set<String> readSkills(Field at, List<String> given) {
    if (given.isEmpty()) {
      return Set.of();
    }
    List<String> skills = at.atMost(MOST_SKILLS, given);
    for (int i = 0; i < skills.size(); i++) {
      Ids.checkLength(at.at(i), skills.get(i));
      if (skills.get(i).isEmpty()) {
        at.at(i).fault("must not be empty");
      }
    }
    return Set.copyOf(skills);
  }
}
