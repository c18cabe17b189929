package io.routestream.service.request;

import io.routestream.solver.Settings;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Start;
import io.routestream.v1.SolveRequest;
import java.util.Map;

/**
 * A valid request in the solver's terms, and the way back from its plans to messages. It holds no
 * reference to the request or its matrices. Safe for all threads.
 */
public final class CheckedRequest {
  private final Problem problem;
  private final Start start;
  private final Settings settings;
  private final Map<Integer, Integer> lockedVehicles;
  private final PlanRenderer renderer;

  private CheckedRequest(NamedProblem named, StartReader start, Settings settings) {
    this.problem = named.model();
    this.start = start.start();
    this.settings = settings;
    this.lockedVehicles = start.lockedVehicles();
    this.renderer = new PlanRenderer(named);
  }

  /**
   * Checks all of a request but its stream options and the server's own limits.
   *
   * @throws InvalidRequest with every fault
   */
  public static CheckedRequest of(SolveRequest request) {
    Faults faults = new Faults();
    Field root = new Field(faults);
    NamedProblem problem = ProblemReader.read(root, request.hasProblem(), request.getProblem());
    boolean sound = faults.count() == 0;
    StartReader start = new StartReader(root.get("start"), request.getStart(), problem, sound);
    Settings settings =
        OptionsReader.read(
            root.get("options"), request.getOptions(), problem.model(), start.start());
    root.refuseUnknownFields(request);
    faults.throwIfAny();
    return new CheckedRequest(problem, start, settings);
  }

  public Problem problem() {
    return problem;
  }

  public Start start() {
    return start;
  }

  /** The caller's settings, whose limits have no ceiling. */
  public Settings settings() {
    return settings;
  }

  /** The whole plan, with schedules, loads and a reason for each unassigned stop. */
  public io.routestream.v1.Plan render(Plan plan) {
    int[] held =
        plan.routes().stream()
            .map(route -> route.firstStop(problem))
            .mapToInt(first -> lockedVehicles.getOrDefault(first, VehicleNumbers.NO_NUMBER))
            .toArray();
    return renderer.render(plan, held);
  }

  /** The plan without its routes and unassigned stops. */
  public io.routestream.v1.Plan summarise(Plan plan) {
    return renderer.summarise(plan);
  }
}
