package io.routestream.formats.vroom;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Stop;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.VehicleType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * VROOM's plan mode: every vehicle follows its steps, and only the times are chosen. The server
 * measures and costs the routes in a copy of the problem that has no constraints.
 */
public final class PlanMode {
  /**
   * Stands at the start or end of a route that has only breaks, since an empty one is not driven.
   */
  private static final String NO_TASK = "no task";

  private final Instance instance;
  private final VroomTerms terms;
  private final ProblemIndex lookup;

  /** By the API's vehicle number, each from its start to its end. */
  private final Map<Integer, List<GivenStep>> routes = new LinkedHashMap<>();

  /**
   * Checks the steps.
   *
   * @throws BadInput if the problem is not VROOM's, or a step is unknown, repeated or out of place
   */
  public PlanMode(Instance instance) {
    this.instance = instance;
    terms =
        VroomTerms.of(instance)
            .orElseThrow(() -> new BadInput("plan mode needs a VROOM file, with vehicles' steps"));
    lookup = new ProblemIndex(instance.problem());
    Set<String> served = new HashSet<>();
    for (int vehicle = 1; vehicle <= terms.vehicles().size(); vehicle++) {
      List<GivenStep> steps = withEnds(terms.vehicle(vehicle).steps());
      if (steps.size() > 2) {
        check(steps.subList(1, steps.size() - 1), terms.vehicle(vehicle), served);
        routes.put(vehicle, steps);
      }
    }
  }

  /** Whether the problem's file asks for plan mode. */
  public static boolean isAskedFor(Instance instance) {
    return VroomTerms.of(instance).map(VroomTerms::asksForPlanMode).orElse(false);
  }

  private static List<GivenStep> withEnds(List<GivenStep> given) {
    List<GivenStep> steps = new ArrayList<>(given);
    if (!given.isEmpty() && !given.get(0).type().equals(GivenStep.START)) {
      steps.add(0, GivenStep.implied(GivenStep.START, given.get(0)));
    }
    if (!given.isEmpty() && !given.get(given.size() - 1).type().equals(GivenStep.END)) {
      steps.add(GivenStep.implied(GivenStep.END, given.get(given.size() - 1)));
    }
    return steps;
  }

  private void check(List<GivenStep> steps, VehicleDetails vehicle, Set<String> served) {
    Set<String> breaks = new HashSet<>();
    for (GivenStep step : steps) {
      if (step.isBreak() && !vehicle.breakDescriptions().containsKey(step.id())) {
        throw step.fault("the vehicle has no break with this id");
      } else if (step.isTask() && lookup.position(step.id()) < 0) {
        throw step.fault("no " + step.type() + " has this id");
      } else if (step.id().isEmpty()) {
        throw step.fault("a start can only be the first step, and an end the last");
      } else if (!(step.isBreak() ? breaks : served).add(step.id())) {
        throw step.fault("this " + step.type() + " is in the steps twice");
      }
    }
  }

  /** The request whose answer {@link #report} needs. */
  public EvaluateRequest measurement() {
    EvaluateRequest.Builder request = EvaluateRequest.newBuilder().setProblem(instance.problem());
    Problem.Builder problem = request.getProblemBuilder().clearShipments().clearObjective();
    for (Stop.Builder stop : problem.getStopsBuilderList()) {
      stop.clearDemand().clearPickup().clearSkills().clearTimeWindows();
    }
    for (VehicleType.Builder type : problem.getVehicleTypesBuilderList()) {
      type.clearCapacity().clearShift().clearBreaks();
      type.clearMaxStops().clearMaxDistance().clearMaxDrivingTime();
    }
    Plan.Builder plan = request.getPlanBuilder();
    routes.forEach(
        (vehicle, steps) -> {
          Route.Builder route = plan.addRoutesBuilder().setVehicle(vehicle);
          steps.stream()
              .filter(GivenStep::isTask)
              .forEach(step -> route.addVisitsBuilder().setStopId(step.id()));
          if (route.getVisitsCount() == 0) {
            VehicleType type = lookup.typeOfVehicle(vehicle);
            String id = NO_TASK + " " + vehicle;
            problem
                .addStopsBuilder()
                .setId(id)
                .setLocation(type.hasEnd() ? type.getEnd() : type.getStart());
            route.addVisitsBuilder().setStopId(id);
          }
        });
    return request.build();
  }

  /**
   * Times the routes and lists what they break.
   *
   * @throws BadInput if a route has an impassable leg, or cannot keep its steps' hard times
   */
  public PlanReport report(EvaluateResponse measured) {
    long began = System.nanoTime();
    Plan.Builder plan = measured.getPlan().toBuilder().clearRoutes().setDuration(0);
    List<RouteViolations> violations = new ArrayList<>();
    for (Route legs : measured.getPlan().getRoutesList()) {
      List<GivenStep> steps = Objects.requireNonNull(routes.get(legs.getVehicle()));
      PlanModeRoute given = new PlanModeRoute(lookup, legs, steps, terms.dimensions());
      Route route = given.timed();
      plan.addRoutes(route).setDuration(plan.getDuration() + route.getDuration());
      violations.add(new RouteRules(lookup, route, terms.vehicle(legs.getVehicle())).check(given));
    }
    for (UnassignedStop.Builder stop : plan.getUnassignedBuilderList()) {
      stop.setDescription("it is in no vehicle's steps");
    }
    return new PlanReport(plan.build(), Duration.ofNanos(System.nanoTime() - began), violations);
  }
}
