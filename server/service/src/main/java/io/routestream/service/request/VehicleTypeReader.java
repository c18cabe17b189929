package io.routestream.service.request;

import io.routestream.service.request.Places.Position;
import io.routestream.solver.model.Break;
import io.routestream.solver.model.SoftEnd;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.model.VehicleType.Costs;
import io.routestream.solver.model.VehicleType.RouteLimits;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads the fleet. */
final class VehicleTypeReader {
  private static final int MOST_VEHICLE_TYPES = 2000;

  /** A timetable's work grows with the product of these two. */
  private static final int MOST_BREAKS = 16;

  private static final int MOST_WINDOWS_OF_A_BREAK = 8;
  private static final String IMPLIED_TYPE = "vehicle";

  private final Places places;
  private final LoadReader loads;
  private final ProfileReader profiles;
  private final Ids reloadIds;
  private final Ids ids = new Ids("vehicle type");
  private final List<Ids> breakIds = new ArrayList<>();

  VehicleTypeReader(Places places, LoadReader loads, ProfileReader profiles, Ids reloadIds) {
    this.places = places;
    this.loads = loads;
    this.profiles = profiles;
    this.reloadIds = reloadIds;
  }

  Ids ids() {
    return ids;
  }

  /** For each type that was read. */
  List<Ids> breakIds() {
    return breakIds;
  }

  List<VehicleType> readAll(Field field, io.routestream.v1.Problem given) {
    Field list = field.get("vehicle_types");
    if (given.getVehicleTypesCount() == 0) {
      if (given.getCapacityCount() == 0) {
        list.fault("there are no vehicles: give vehicle_types or capacity");
      }
      ids.add(list, IMPLIED_TYPE);
      io.routestream.v1.VehicleType implied =
          io.routestream.v1.VehicleType.newBuilder()
              .addAllCapacity(given.getCapacityList())
              .build();
      return List.of(read(field, implied, IMPLIED_TYPE));
    }
    if (given.getCapacityCount() > 0) {
      field.get("capacity").fault("cannot be given with vehicle_types");
    }
    List<VehicleType> types = new ArrayList<>();
    for (io.routestream.v1.VehicleType type :
        list.atMost(MOST_VEHICLE_TYPES, given.getVehicleTypesList())) {
      Field at = ids.add(list, type.getId());
      types.add(read(at, type, ids.get(types.size())));
    }
    return types;
  }

  private VehicleType read(Field at, io.routestream.v1.VehicleType type, String id) {
    at.refuseUnknownFields(type);
    if (type.getOpenStart() && type.hasStart()) {
      at.get("open_start").fault("cannot be given with start");
    }
    if (type.getOpenEnd() && type.hasEnd()) {
      at.get("open_end").fault("cannot be given with end");
    }
    Ids.checkLength(at.get("category"), type.getCategory());
    Position depot = places.depot();
    Position start =
        type.hasStart() ? places.readTerminal(at.get("start"), type.getStart()) : depot;
    Position home = depot == null ? start : depot;
    Position end = type.hasEnd() ? places.readTerminal(at.get("end"), type.getEnd()) : home;
    return new VehicleType(
        readCount(at, type),
        loads.capacity(at.get("capacity"), type.getCapacityList()),
        type.getOpenStart() ? Travel.OPEN : places.terminalNode(start),
        type.getOpenEnd() ? Travel.OPEN : places.terminalNode(end),
        WindowReader.read(at.get("shift"), type.getShift()),
        SkillReader.read(at.get("skills"), type.getSkillsList()),
        readCosts(at, type),
        readLimits(at, type),
        profiles.use(at.get("profile"), type.getProfile()),
        type.hasSpeedFactor()
            ? at.get("speed_factor").number(type.getSpeedFactor(), Range.SPEED_FACTOR)
            : 1,
        type.getCategory().isEmpty() ? id : type.getCategory(),
        readBreaks(at.get("breaks"), type.getBreaksList()),
        readReloadPlaces(at.get("reload_place_ids"), type.getReloadPlaceIdsList()));
  }

  /** Also checks that there is a vehicle for each name. */
  private static int readCount(Field at, io.routestream.v1.VehicleType type) {
    int count =
        type.hasCount()
            ? (int) at.get("count").number(type.getCount(), Range.VEHICLES)
            : VehicleType.UNLIMITED;
    Field list = at.get("vehicle_names");
    List<String> names = list.atMost(count, type.getVehicleNamesList());
    for (int i = 0; i < names.size(); i++) {
      Ids.checkLength(list.at(i), names.get(i));
    }
    return count;
  }

  private static Costs readCosts(Field at, io.routestream.v1.VehicleType type) {
    return new Costs(
        at.get("fixed_cost").number(type.getFixedCost(), Range.COST),
        type.hasCostPerDistance()
            ? at.get("cost_per_distance").number(type.getCostPerDistance(), Range.COST)
            : Costs.DISTANCE.perDistance(),
        at.get("cost_per_time").number(type.getCostPerTime(), Range.COST),
        at.get("cost_per_driving_time").number(type.getCostPerDrivingTime(), Range.COST),
        at.get("cost_per_service_time").number(type.getCostPerServiceTime(), Range.COST),
        type.hasOvertime()
            ? WindowReader.read(at.get("overtime"), type.getOvertime())
            : SoftEnd.NONE);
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
            : RouteLimits.NONE.duration(),
        type.hasMaxDrivingTime()
            ? at.get("max_driving_time").number(type.getMaxDrivingTime(), Range.LIMIT)
            : RouteLimits.NONE.drivingTime(),
        type.hasMaxReloads()
            ? (int) at.get("max_reloads").number(type.getMaxReloads(), Range.RELOADS)
            : RouteLimits.NONE.reloads());
  }

  private List<Break> readBreaks(Field list, List<io.routestream.v1.Break> given) {
    Ids ownIds = new Ids("break");
    breakIds.add(ownIds);
    List<Break> breaks = new ArrayList<>();
    for (io.routestream.v1.Break pause : list.atMost(MOST_BREAKS, given)) {
      Field at = ownIds.add(list, pause.getId());
      at.refuseUnknownFields(pause);
      Field windows = at.get("time_windows");
      breaks.add(
          new Break(
              at.get("duration").number(pause.getDuration(), Range.TIME),
              WindowReader.readAll(
                  windows, windows.atMost(MOST_WINDOWS_OF_A_BREAK, pause.getTimeWindowsList())),
              pause.getMaxLoadCount() == 0
                  ? null
                  : loads.capacity(at.get("max_load"), pause.getMaxLoadList())));
    }
    return List.copyOf(breaks);
  }

  private List<Integer> readReloadPlaces(Field list, List<String> given) {
    Set<Integer> positions = new LinkedHashSet<>();
    for (int i = 0; i < given.size(); i++) {
      positions.add(reloadIds.refer(list.at(i), given.get(i)));
    }
    positions.remove(Ids.UNKNOWN);
    return List.copyOf(positions);
  }
}
