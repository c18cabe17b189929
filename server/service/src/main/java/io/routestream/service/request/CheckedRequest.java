package io.routestream.service.request;

import com.google.rpc.BadRequest;
import io.routestream.solver.Algorithm;
import io.routestream.solver.Limits;
import io.routestream.solver.Settings;
import io.routestream.solver.model.Metric;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Rounding;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Start;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.v1.Location;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Visit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A valid request in the solver's terms. So far: a depot, a capacity and planar stops. */
public final class CheckedRequest {
  private final Problem problem;
  private final Settings settings;
  private final List<String> ids = new ArrayList<>();

  private CheckedRequest(SolveRequest request) {
    io.routestream.v1.Problem given = request.getProblem();
    if (given.getCapacityCount() != 1) {
      throw refusal("problem.capacity", "needs one value");
    }
    List<Stop> stops = new ArrayList<>();
    List<Location> places = new ArrayList<>();
    for (io.routestream.v1.Stop stop : given.getStopsList()) {
      stops.add(Stop.withDemand(stop.getDemandCount() == 0 ? 0 : (long) stop.getDemand(0)));
      ids.add(stop.getId().isEmpty() ? String.valueOf(stops.size()) : stop.getId());
      places.add(stop.getLocation());
    }
    places.add(given.getDepot());
    Travel travel =
        Travel.between(
            places.stream().mapToDouble(Location::getX).toArray(),
            places.stream().mapToDouble(Location::getY).toArray(),
            Metric.EUCLIDEAN,
            Rounding.values()[Math.max(0, given.getTravel().getRoundingValue() - 1)],
            1);
    VehicleType type = VehicleType.unlimited((long) given.getCapacity(0), stops.size());
    problem = new Problem(stops, List.of(type), travel);
    SolveOptions o = request.getOptions();
    settings =
        new Settings(
            Algorithm.values()[Math.max(0, o.getAlgorithmValue() - 1)],
            o.getTenureSweep(),
            o.getSeed(),
            Math.max(1, o.getThreads()),
            new Limits(
                o.hasTimeLimit() ? duration(o.getTimeLimit()) : null,
                o.hasIterationLimit() ? o.getIterationLimit() : null,
                o.hasStallLimit() ? duration(o.getStallLimit()) : null,
                o.hasTargetCost() ? o.getTargetCost() : null,
                null));
  }

  /** Checks all but the stream options; throws {@link InvalidRequest} with every fault. */
  public static CheckedRequest of(SolveRequest request) {
    return new CheckedRequest(request);
  }

  public Problem problem() {
    return problem;
  }

  public Start start() {
    return Start.NONE;
  }

  public Settings settings() {
    return settings;
  }

  /** The whole plan. Any thread may call. */
  public io.routestream.v1.Plan render(Plan plan) {
    io.routestream.v1.Plan.Builder message = summarise(plan).toBuilder();
    for (Route route : plan.routes()) {
      io.routestream.v1.Route.Builder out = message.addRoutesBuilder();
      out.setVehicleType("vehicle").setVehicle(message.getRoutesCount());
      out.setCost(route.cost(problem)).setDistance(route.distance(problem));
      for (int stop : route.stops()) {
        out.addVisits(Visit.newBuilder().setStopId(ids.get(stop)));
      }
    }
    return message.build();
  }

  /** The plan's totals alone. Any thread may call. */
  public io.routestream.v1.Plan summarise(Plan plan) {
    return io.routestream.v1.Plan.newBuilder()
        .setCost(plan.cost())
        .setDistance(plan.cost())
        .setRouteCount(plan.routes().size())
        .setUnassignedRequiredCount(plan.missing())
        .build();
  }

  static InvalidRequest refusal(String field, String fault) {
    BadRequest.Builder details = BadRequest.newBuilder();
    details.addFieldViolationsBuilder().setField(field).setDescription(fault);
    return new InvalidRequest(field + ": " + fault, details.build());
  }

  private static Duration duration(com.google.protobuf.Duration given) {
    return Duration.ofSeconds(given.getSeconds(), given.getNanos());
  }
}
