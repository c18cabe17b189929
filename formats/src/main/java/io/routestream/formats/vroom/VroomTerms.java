package io.routestream.formats.vroom;

import io.routestream.formats.model.Clock;
import io.routestream.formats.model.Convention;
import io.routestream.formats.model.FileTerms;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.UnassignedStop;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a VROOM file holds beyond its request.
 *
 * @param vehicles in the order of the API's vehicle numbers
 * @param priorities by stop id, also where they are all the same and so were not sent
 * @param dimensions how many amounts a load has
 * @param hasDistances whether metres are known
 * @param asksForPlanMode whether its options do
 */
record VroomTerms(
    List<VehicleDetails> vehicles,
    Map<String, Double> priorities,
    int dimensions,
    boolean hasDistances,
    boolean asksForPlanMode)
    implements FileTerms {

  /** Empty for a problem that came from another format. */
  static Optional<VroomTerms> of(Instance instance) {
    return instance.remarks().terms() instanceof VroomTerms terms
        ? Optional.of(terms)
        : Optional.empty();
  }

  /** The vehicle with one of the API's numbers. */
  VehicleDetails vehicle(int number) {
    return number >= 1 && number <= vehicles.size()
        ? vehicles.get(number - 1)
        : VehicleDetails.NONE;
  }

  @Override
  public Plan restate(Problem problem, Plan plan) {
    ProblemIndex lookup = new ProblemIndex(problem);
    Plan.Builder restated = plan.toBuilder();
    for (int i = 0; i < plan.getRoutesCount(); i++) {
      ReportedDistances distances = vehicle(plan.getRoutes(i).getVehicle()).distances();
      if (distances != null) {
        restated.setRoutes(i, distances.measure(lookup, plan.getRoutes(i)));
        restated.setDistance(
            restated.getRoutesList().stream().mapToDouble(Route::getDistance).sum());
      }
    }
    for (UnassignedStop.Builder stop : restated.getUnassignedBuilderList()) {
      stop.setDescription(reword(stop.getDescription()));
    }
    return restated.build();
  }

  @Override
  public boolean restatesDistances() {
    return vehicles.stream().anyMatch(vehicle -> vehicle.distances() != null);
  }

  @Override
  public String reword(String description) {
    return description
        .replace("max_driving_time", "max_travel_time")
        .replace("max_stops", "max_tasks");
  }

  /** Vehicles that are alike became one type, so its number would point at the wrong one. */
  @Override
  public String rewordFault(String field, String description) {
    return FileTerms.super.rewordFault(
        field.replaceFirst("^problem\\.vehicle_types\\[\\d+]\\.", "a vehicle's "), description);
  }

  @Override
  public String describeVehicle(int number) {
    return vehicle(number).description();
  }

  @Override
  public boolean countsSeconds() {
    return true;
  }

  @Override
  public boolean measuresMetres(Problem problem, Clock clock) {
    return hasDistances;
  }

  @Override
  public String convention(Problem problem) {
    if (!Convention.hasMatrix(problem.getTravel())) {
      return Convention.of(problem);
    }
    return hasDistances ? "distance matrix" : "duration matrix";
  }
}
