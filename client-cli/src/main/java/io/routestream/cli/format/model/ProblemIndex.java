package io.routestream.cli.format.model;

import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.ReloadPlace;
import io.routestream.v1.Route;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Looks up what a plan refers to, with the API's defaults for ids, starts and ends filled in. */
public final class ProblemIndex {
  private final Problem problem;
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<String, VehicleType> types = new HashMap<>();
  private final Map<String, ReloadPlace> reloadPlaces = new LinkedHashMap<>();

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

  /** The ids of the places for reloads, in the problem's order. */
  public List<String> reloadPlaceIds() {
    return List.copyOf(reloadPlaces.keySet());
  }

  /** Where a stop is served or a reload is made. */
  public Location location(Visit visit) {
    return Activity.of(visit) == Activity.RELOAD
        ? location(
            reloadPlaces.getOrDefault(visit.getReloadPlaceId(), ReloadPlace.getDefaultInstance()))
        : stop(visit.getStopId()).getLocation();
  }

  private Location location(ReloadPlace place) {
    return place.hasLocation() ? place.getLocation() : problem.getDepot();
  }

  /** The type of a route's vehicle, or an empty one where the problem gives only a capacity. */
  public VehicleType type(Route route) {
    return types.getOrDefault(route.getVehicleType(), VehicleType.getDefaultInstance());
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
    return type.getOpenEnd()
        ? Optional.empty()
        : Optional.of(type.hasEnd() ? type.getEnd() : usual);
  }

  /** Every place that a route passes, in order. */
  public List<Location> path(Route route) {
    List<Location> path = new ArrayList<>();
    start(route).ifPresent(path::add);
    for (Visit visit : Activity.withoutBreaks(route)) {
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
      if (stop.getServiceTime() > 0 || stop.getTimeWindowsCount() > 0) {
        return true;
      }
    }
    for (VehicleType type : problem.getVehicleTypesList()) {
      if (type.hasShift() || type.getCostPerTime() > 0) {
        return true;
      }
    }
    return problem.getTravel().hasDurations();
  }

  /** Whether a problem's places are given by latitude and longitude. */
  public static boolean isGeographic(Problem problem) {
    return problem.getStopsCount() > 0
        ? problem.getStops(0).getLocation().hasLat()
        : problem.getDepot().hasLat();
  }
}
