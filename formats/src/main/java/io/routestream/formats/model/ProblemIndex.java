package io.routestream.formats.model;

import io.routestream.v1.Balance;
import io.routestream.v1.Break;
import io.routestream.v1.CategoryTimes;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.ReloadPlace;
import io.routestream.v1.Route;
import io.routestream.v1.Shipment;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Visit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Looks up what a plan refers to, with the API's defaults for ids, starts and ends filled in. */
public final class ProblemIndex {
  private final Problem problem;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, VehicleType> types = new LinkedHashMap<>();
  private final Map<String, Shipment> shipments = new HashMap<>();
  private final Map<String, ReloadPlace> reloadPlaces = new LinkedHashMap<>();
  private final Set<Integer> outOfService = new HashSet<>();

  /** Indexes a problem for a plan, in which some routes may end where their vehicles broke down. */
  public ProblemIndex(Problem problem, Plan plan) {
    this(problem);
    plan.getVehiclesList().stream()
        .filter(VehicleStatus::getOutOfService)
        .forEach(status -> outOfService.add(status.getVehicle()));
  }

  /** Indexes a problem. */
  public ProblemIndex(Problem problem) {
    this.problem = problem;
    for (int i = 0; i < problem.getStopsCount(); i++) {
      positions.put(idAt(i), i);
    }
    for (int i = 0; i < problem.getVehicleTypesCount(); i++) {
      VehicleType type = problem.getVehicleTypes(i);
      types.put(type.getId().isEmpty() ? Integer.toString(i + 1) : type.getId(), type);
    }
    for (Shipment shipment : problem.getShipmentsList()) {
      shipments.put(shipment.getPickupStopId(), shipment);
      shipments.put(shipment.getDeliveryStopId(), shipment);
    }
    for (int i = 0; i < problem.getReloadPlacesCount(); i++) {
      ReloadPlace place = problem.getReloadPlaces(i);
      reloadPlaces.put(place.getId().isEmpty() ? Integer.toString(i + 1) : place.getId(), place);
    }
  }

  /** The id of the stop at a position, from 0. */
  public String idAt(int position) {
    String id = problem.getStops(position).getId();
    return id.isEmpty() ? Integer.toString(position + 1) : id;
  }

  /** A stop's position from 0, or -1 if the problem has no such stop. */
  public int position(String stopId) {
    return positions.getOrDefault(stopId, -1);
  }

  /** The stop with an id, or an empty one. */
  public Stop stop(String stopId) {
    int position = position(stopId);
    return position < 0 ? Stop.getDefaultInstance() : problem.getStops(position);
  }

  /** A stop's id, and its name if it has one. */
  public String label(String stopId) {
    String name = stop(stopId).getName();
    return name.isEmpty() ? stopId : stopId + " " + name;
  }

  /** The shipment that begins or ends at a stop. */
  public Optional<Shipment> shipment(String stopId) {
    return Optional.ofNullable(shipments.get(stopId));
  }

  /** The id of the stop at the other end of a stop's shipment. */
  public Optional<String> otherEnd(String stopId) {
    return shipment(stopId)
        .map(pair -> isPickup(stopId) ? pair.getDeliveryStopId() : pair.getPickupStopId());
  }

  /** Whether a shipment begins at a stop. */
  public boolean isPickup(String stopId) {
    return shipment(stopId).filter(pair -> pair.getPickupStopId().equals(stopId)).isPresent();
  }

  /** What a vehicle takes on at a stop, for its end or for a shipment. */
  public List<Double> loaded(String stopId) {
    return plus(stop(stopId).getPickupList(), stopId, Shipment::getPickupStopId);
  }

  /** What a vehicle leaves at a stop, from its start or from a shipment. */
  public List<Double> unloaded(String stopId) {
    return plus(stop(stopId).getDemandList(), stopId, Shipment::getDeliveryStopId);
  }

  private List<Double> plus(List<Double> own, String stopId, Function<Shipment, String> end) {
    Shipment shipment = shipments.get(stopId);
    if (shipment == null || shipment.getAmountCount() == 0 || !end.apply(shipment).equals(stopId)) {
      return own;
    }
    List<Double> sum = new ArrayList<>(shipment.getAmountList());
    for (int i = 0; i < Math.min(own.size(), sum.size()); i++) {
      sum.set(i, BigDecimal.valueOf(own.get(i)).add(BigDecimal.valueOf(sum.get(i))).doubleValue());
    }
    return sum;
  }

  /** How long a visit of any kind lasts on a route, without waiting and setup. */
  public double serviceTime(Route route, Visit visit) {
    return switch (VisitKind.of(visit)) {
      case BREAK -> breakOf(route, visit.getBreakId()).getDuration();
      case RELOAD -> reloadPlace(visit).getServiceTime();
      case STOP -> serviceTime(route, stop(visit.getStopId()));
    };
  }

  private double serviceTime(Route route, Stop stop) {
    String own = type(route).getCategory();
    String category = own.isEmpty() ? route.getVehicleType() : own;
    for (CategoryTimes times : stop.getTimesByCategoryList()) {
      if (times.hasServiceTime() && times.getCategory().equals(category)) {
        return times.getServiceTime();
      }
    }
    return stop.getServiceTime();
  }

  /** The ids of the breaks that a route's vehicle takes, in order. */
  public List<String> breakIds(Route route) {
    List<String> ids = new ArrayList<>();
    for (Break pause : type(route).getBreaksList()) {
      ids.add(pause.getId().isEmpty() ? Integer.toString(ids.size() + 1) : pause.getId());
    }
    return ids;
  }

  /** One of the breaks of a route's vehicle, or an empty one. */
  public Break breakOf(Route route, String breakId) {
    int position = breakIds(route).indexOf(breakId);
    return position < 0 ? Break.getDefaultInstance() : type(route).getBreaks(position);
  }

  /** The ids of the places for reloads, in the problem's order. */
  public List<String> reloadPlaceIds() {
    return List.copyOf(reloadPlaces.keySet());
  }

  /** Where a stop is served or a reload is made. */
  public Location location(Visit visit) {
    return VisitKind.of(visit) == VisitKind.RELOAD
        ? location(reloadPlace(visit))
        : stop(visit.getStopId()).getLocation();
  }

  private ReloadPlace reloadPlace(Visit visit) {
    return reloadPlaces.getOrDefault(visit.getReloadPlaceId(), ReloadPlace.getDefaultInstance());
  }

  private Location location(ReloadPlace place) {
    return place.hasLocation() ? place.getLocation() : problem.getDepot();
  }

  /** The type of a route's vehicle, or an empty one where the problem gives only a capacity. */
  public VehicleType type(Route route) {
    VehicleType named = types.get(route.getVehicleType());
    return named != null ? named : typeOfVehicle(route.getVehicle());
  }

  /** The type of the vehicle with a number, among the types that have a count, or an empty one. */
  public VehicleType typeOfVehicle(int number) {
    long last = 0;
    for (VehicleType type : problem.getVehicleTypesList()) {
      last += type.getCount();
      if (number <= last) {
        return type;
      }
    }
    return VehicleType.getDefaultInstance();
  }

  /** What people call the vehicle of a plan's route. Empty if it has no name. */
  public String vehicleName(Plan plan, int routeIndex) {
    Route route = plan.getRoutes(routeIndex);
    VehicleType type = type(route);
    if (type.getVehicleNamesCount() == 0) {
      return "";
    }
    long rank =
        type.hasCount()
            ? route.getVehicle() - 1 - vehiclesBefore(route.getVehicleType())
            : plan.getRoutesList().subList(0, routeIndex).stream()
                .filter(other -> other.getVehicleType().equals(route.getVehicleType()))
                .count();
    return rank >= 0 && rank < type.getVehicleNamesCount() ? type.getVehicleNames((int) rank) : "";
  }

  private long vehiclesBefore(String typeId) {
    return types.entrySet().stream()
        .takeWhile(type -> !type.getKey().equals(typeId))
        .mapToLong(type -> type.getValue().getCount())
        .sum();
  }

  /** Where a route begins, unless that is open. */
  public Optional<Location> start(Route route) {
    VehicleType type = type(route);
    return type.getOpenStart()
        ? Optional.empty()
        : Optional.of(type.hasStart() ? type.getStart() : problem.getDepot());
  }

  /** Where a route ends, unless that is open. */
  public Optional<Location> end(Route route) {
    VehicleType type = type(route);
    Location usual = problem.hasDepot() ? problem.getDepot() : type.getStart();
    return type.getOpenEnd() || outOfService.contains(route.getVehicle())
        ? Optional.empty()
        : Optional.of(type.hasEnd() ? type.getEnd() : usual);
  }

  /** Every place that a route passes, in order. */
  public List<Location> path(Route route) {
    List<Location> path = new ArrayList<>();
    start(route).ifPresent(path::add);
    for (Visit visit : VisitKind.withoutBreaks(route)) {
      path.add(location(visit));
    }
    end(route).ifPresent(path::add);
    return path;
  }

  /** Every place where a vehicle may start, reload or end, once. */
  public Set<Location> depots() {
    Set<Location> depots = new LinkedHashSet<>();
    depots.add(problem.getDepot());
    for (VehicleType type : problem.getVehicleTypesList()) {
      depots.add(type.getStart());
      depots.add(type.getEnd());
    }
    reloadPlaces.values().forEach(place -> depots.add(location(place)));
    depots.remove(Location.getDefaultInstance());
    return depots;
  }

  /** Whether anything depends on time, so that a schedule is worth showing. */
  public boolean isTimed() {
    for (Stop stop : problem.getStopsList()) {
      if (stop.getServiceTime() > 0
          || stop.getTimeWindowsCount() > 0
          || stop.getSetupTime() > 0
          || stop.getTimesByCategoryCount() > 0
          || stop.getReleaseTime() > 0
          || stop.hasSoftEnd()) {
        return true;
      }
    }
    for (VehicleType type : problem.getVehicleTypesList()) {
      if (type.hasShift()
          || type.getCostPerTime() > 0
          || type.getBreaksCount() > 0
          || type.hasOvertime()) {
        return true;
      }
    }
    return problem.getTravel().hasDurations()
        || problem.getTravel().hasRoads()
        || problem.getObjective().getBalance() == Balance.BALANCE_DURATION
        || reloadPlaces.values().stream()
            .anyMatch(place -> place.getServiceTime() > 0 || place.getTimeWindowsCount() > 0);
  }

  /** Whether a problem's places are given by latitude and longitude. */
  public static boolean isGeographic(Problem problem) {
    return problem.getStopsCount() > 0
        ? problem.getStops(0).getLocation().hasLat()
        : problem.getDepot().hasLat();
  }
}
