package io.routestream.service.request;

import io.routestream.service.request.GivenRoutes.GivenRoute;
import io.routestream.service.request.RouteProgress.Heading;
import io.routestream.solver.model.Timetable;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.v1.Location;
import io.routestream.v1.VehicleStatus;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads how each vehicle stands at a start's now, from its locks, its plan and its statuses. */
final class VehicleReader {
  private final Field field;
  private final io.routestream.v1.Start given;
  private final double now;
  private final NamedProblem named;
  private final Map<Integer, VehicleReport> reports;
  private final Map<Integer, GivenRoute> planned = new HashMap<>();
  private final Map<Integer, GivenRoute> locked = new HashMap<>();
  private final Set<Integer> served = new HashSet<>();

  /** A vehicle whose past has been read. Its cargo depends on the past of all. */
  private record Followed(
      int number,
      int type,
      VehicleReport report,
      io.routestream.v1.Route plan,
      @Nullable RouteProgress progress,
      @Nullable PastRoute past) {}

  VehicleReader(
      Field field,
      io.routestream.v1.Start given,
      NamedProblem named,
      Map<Integer, VehicleReport> reports) {
    this.field = field;
    this.given = given;
    this.now = given.getNow();
    this.named = named;
    this.reports = reports;
  }

  /** The vehicles that have left, are delayed or are out of service, by rising number. */
  List<KnownVehicle> read(List<GivenRoute> plan, List<GivenRoute> locks) {
    for (GivenRoute route : plan) {
      if (route.vehicle() != VehicleNumbers.NO_NUMBER) {
        planned.put(route.vehicle(), route);
      } else if (hasLeftByPlan(route)) {
        planField(route).fault("has left, but " + route.fleetFault());
      }
    }
    locks.forEach(lock -> locked.put(lock.vehicle(), lock));
    Set<Integer> numbers = new TreeSet<>(reports.keySet());
    numbers.addAll(planned.keySet());
    numbers.addAll(locked.keySet());
    List<Followed> followed = numbers.stream().map(this::follow).filter(Objects::nonNull).toList();
    CargoReader cargo = new CargoReader(named, served, reports.values());
    return followed.stream()
        .map(vehicle -> settle(vehicle, cargo))
        .filter(
            vehicle -> vehicle.underway() != null || vehicle.outOfService() || vehicle.free() > now)
        .toList();
  }

  /** Times that are all zero are missing, unless the server's route really takes no time. */
  private boolean hasLeftByPlan(GivenRoute route) {
    io.routestream.v1.Route plan = message(route);
    return given.getLockedRoutesCount() == 0
        && (plan.getStartTime() < now || plan.getPastVisitCount() > 0)
        && (RouteProgress.hasTimes(plan)
            || (given.getPlan().hasCost()
                && Timetable.of(named.model(), route.route()).end() == 0));
  }

  /** Null for a vehicle that the fleet does not have. */
  private @Nullable Followed follow(int number) {
    VehicleReport report = reports.getOrDefault(number, VehicleReport.none(field));
    GivenRoute lock = locked.get(number);
    GivenRoute route = planned.get(number);
    GivenRoute typed = lock != null ? lock : route;
    int type = typed != null ? typed.route().vehicleType() : named.fleet().typeOf(number);
    if (type == Ids.UNKNOWN) {
      if (report.isGiven()) {
        report.field().get("vehicle").fault(VehicleNumbers.untyped(number));
      }
      return null;
    }
    io.routestream.v1.Route plan =
        route != null && route.route().vehicleType() == type
            ? message(route)
            : io.routestream.v1.Route.getDefaultInstance();
    RouteProgress progress = null;
    Field at = report.field();
    if (lock != null) {
      progress = RouteProgress.ofLock(given.getLockedRoutes(lock.index()), plan, now);
      at = field.get("locked_routes").at(lock.index());
    } else if (route != null && hasLeftByPlan(route)) {
      boolean openStart = named.model().vehicleTypes().get(type).start() == Travel.OPEN;
      progress = RouteProgress.ofPlan(plan, now, report, named.stops(), openStart);
      at = planField(route);
    }
    if (progress == null && hasLeftByStatus(report, plan)) {
      progress = RouteProgress.justLeft(plan, now);
    }
    PastRoute past =
        progress == null ? null : new PastRoute(at, progress.done(), type, named, served);
    return new Followed(number, type, report, plan, progress, past);
  }

  private static boolean hasLeftByStatus(VehicleReport report, io.routestream.v1.Route plan) {
    VehicleStatus status = report.given();
    return status.hasLocation()
        || status.getLoadedStopIdsCount() > 0
        || status.getLoadCount() > 0
        || (report.earlier().hasLocation() && plan.getPastVisitCount() == 0);
  }

  private KnownVehicle settle(Followed vehicle, CargoReader cargoReader) {
    VehicleReport report = vehicle.report();
    VehicleStatus status = report.given();
    RouteProgress progress = vehicle.progress();
    PastRoute past = vehicle.past();
    boolean earlierHolds = (progress == null || progress.asPlanLeftIt()) && !status.hasLocation();
    double available =
        status.hasAvailableTime() || !earlierHolds
            ? status.getAvailableTime()
            : report.earlier().getAvailableTime();
    double arrival = progress == null || past == null ? 0 : driveOn(vehicle, progress, past);
    if (progress == null || past == null || past.position() == Travel.OPEN) {
      if (status.getLoadedStopIdsCount() > 0 || status.getLoadCount() > 0) {
        report
            .field()
            .get("location")
            .fault("is required with goods, where the vehicle has no start");
      }
      return new KnownVehicle(
          vehicle.number(), vehicle.type(), Math.max(now, available), report.outOfService(), null);
    }
    boolean ended =
        progress.heading() == Heading.END
            && (!status.hasLocation()
                || named.model().travel().samePlace(past.position(), type(vehicle).end()));
    double free;
    if (!report.outOfService()) {
      free = Math.max(Math.max(arrival, available), now);
    } else {
      free =
          ended ? arrival : Math.max(Math.max(arrival, available), status.hasLocation() ? now : 0);
    }
    Cargo cargo = cargoReader.read(vehicle.number(), past, progress, vehicle.plan(), report);
    checkCapacity(vehicle, cargo);
    return new KnownVehicle(
        vehicle.number(),
        vehicle.type(),
        free,
        report.outOfService(),
        new Underway(past, cargo, ended ? free - arrival : 0));
  }

  /** Takes the vehicle from its last visit to where it goes on from, and says when it is there. */
  private double driveOn(Followed vehicle, RouteProgress progress, PastRoute past) {
    VehicleStatus status = vehicle.report().given();
    VehicleStatus earlier = vehicle.report().earlier();
    double leaves = past.lastDeparture();
    double arrival =
        Math.max(leaves, Range.TIME.holds(progress.arrival()) ? progress.arrival() : 0);
    if (progress.asPlanLeftIt()
        && earlier.hasLocation()
        && (!status.hasLocation() || earlier.getAvailableTime() <= now)) {
      past.driveTo(locate(vehicle, earlier.getLocation()));
    }
    switch (progress.heading()) {
      case NOWHERE -> {}
      case RELOAD_PLACE -> {
        int place = named.reloadPlaces().find(progress.reloadPlaceId());
        past.driveTo(place == Ids.UNKNOWN ? Travel.OPEN : named.model().stopCount() + place);
      }
      case BREAK_AT_END -> past.driveTo(type(vehicle).end());
      case END -> {
        double drive = past.driveTo(type(vehicle).end());
        arrival = progress.arrival() > 0 ? arrival : leaves + drive;
        past.endAt(arrival, progress.done().getDistance());
      }
    }
    if (status.hasLocation()) {
      past.driveTo(locate(vehicle, status.getLocation()));
    }
    return arrival;
  }

  private int locate(Followed vehicle, Location location) {
    int node = named.waypoints().node(location);
    RoadTravel roads = named.roads();
    String offRoad = roads == null ? null : roads.offRoad(node, type(vehicle));
    if (offRoad != null) {
      vehicle.report().field().get("location").fault("vehicle " + vehicle.number() + " " + offRoad);
    }
    return node;
  }

  private void checkCapacity(Followed vehicle, Cargo cargo) {
    for (int d = 0; d < named.scales().size(); d++) {
      long capacity = type(vehicle).capacity().get(d);
      if (cargo.total(d) > capacity) {
        vehicle
            .report()
            .field()
            .fault(
                "vehicle %d has left, but its load of %s"
                    .formatted(
                        vehicle.number(),
                        named.overload(
                            (double) cargo.total(d), "the capacity", (double) capacity, d)));
      }
    }
  }

  private VehicleType type(Followed vehicle) {
    return named.model().vehicleTypes().get(vehicle.type());
  }

  private io.routestream.v1.Route message(GivenRoute route) {
    return given.getPlan().getRoutes(route.index());
  }

  private Field planField(GivenRoute route) {
    return field.get("plan").get("routes").at(route.index());
  }
}
