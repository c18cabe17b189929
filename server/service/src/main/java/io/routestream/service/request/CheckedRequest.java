package io.routestream.service.request;

import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadWork;
import io.routestream.solver.Settings;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Start;
import io.routestream.v1.SolveRequest;
import org.jspecify.annotations.Nullable;

/**
 * A valid request in the solver's terms, and the way back from its plans to messages. One that has
 * {@link #roadNeeds()} is not fit to solve until it is put {@link #onRoads}. Any other holds no
 * reference to the request or its matrices. Safe for all threads.
 */
public final class CheckedRequest {
  private final NamedProblem named;
  private final @Nullable SolveRequest awaitingRoads;
  private final io.routestream.v1.@Nullable Plan resumeOnRoads;
  private final Start start;
  private final Settings settings;
  private final RemainingProblem remaining;
  private final PlanRenderer renderer;

  private CheckedRequest(
      NamedProblem named, @Nullable SolveRequest request, CheckedStart start, Settings settings) {
    this.named = named;
    this.awaitingRoads = request;
    this.remaining = start.remaining();
    this.resumeOnRoads = null;
    this.start = start.start();
    this.settings = settings;
    this.renderer = new PlanRenderer(remaining);
  }

  private CheckedRequest(
      CheckedRequest other, Start start, io.routestream.v1.@Nullable Plan resumeOnRoads) {
    this.named = other.named;
    this.awaitingRoads = other.awaitingRoads;
    this.remaining = other.remaining;
    this.resumeOnRoads = resumeOnRoads;
    this.start = start;
    this.settings = other.settings;
    this.renderer = other.renderer;
  }

  /**
   * Checks all of a request but its stream options and the server's own limits.
   *
   * @throws InvalidRequest with every fault
   */
  public static CheckedRequest of(SolveRequest request) {
    Faults faults = new Faults();
    Field root = new Field(faults);
    NamedProblem problem =
        ProblemReader.read(root, request.hasProblem(), request.getProblem(), request.getStart());
    return of(request, problem, faults);
  }

  private static CheckedRequest of(SolveRequest request, NamedProblem problem, Faults faults) {
    Field root = new Field(faults);
    boolean awaitsRoads = problem.roadNeeds() != null;
    CheckedStart start = StartReader.read(root.get("start"), request.getStart(), problem);
    Settings settings =
        OptionsReader.read(
            root.get("options"),
            request.getOptions(),
            problem.model(),
            start.start(),
            request.getStart().hasNow());
    root.refuseUnknownFields(request);
    faults.throwIfAny();
    return new CheckedRequest(problem, awaitsRoads ? request : null, start, settings);
  }

  /**
   * The same request with a plan that was found for it as its warm start. The past, the goods on
   * board and the cost of reassigning still follow from the plan in its own start. Only for an
   * algorithm that takes a warm start.
   */
  public CheckedRequest resumedFrom(io.routestream.v1.Plan saved) {
    if (awaitingRoads != null) {
      return new CheckedRequest(this, start, saved);
    }
    GivenRoutes routes =
        new GivenRoutes(
            new Field(new Faults()), saved.getRoutesList(), named, true, tolerated -> {});
    return new CheckedRequest(
        this, new Start(remaining.warmStart(routes.entries()), start.locked()), null);
  }

  /** Null unless it waits for road distances. */
  public @Nullable RoadNeeds roadNeeds() {
    return named.roadNeeds();
  }

  /**
   * The request with its road distances, against which its locks and algorithm are checked again.
   *
   * @throws InvalidRequest with the faults that only the roads could show
   * @throws io.routestream.roads.RoadFailure if the roads do not answer
   */
  public CheckedRequest onRoads(RoadNetwork network, RoadWork work) {
    if (awaitingRoads == null) {
      return this;
    }
    CheckedRequest measured =
        of(awaitingRoads, named.onRoads(awaitingRoads.getProblem(), network, work), new Faults());
    return resumeOnRoads == null ? measured : measured.resumedFrom(resumeOnRoads);
  }

  /** Empty unless it is on roads. */
  public String roadFingerprint() {
    RoadTravel roads = named.roads();
    return roads == null ? "" : roads.source().getFingerprint();
  }

  /** What is left to plan. Its plans cost what the whole day does. */
  public Problem problem() {
    return remaining.named().model();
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
    return renderer.render(plan, remaining.heldVehicles(plan.routes()), null);
  }

  /** The same, with its geometry even where that takes a router. */
  public io.routestream.v1.Plan renderLast(Plan plan, RoadWork work) {
    return renderer.render(plan, remaining.heldVehicles(plan.routes()), work);
  }

  /** The plan without its routes and unassigned stops. */
  public io.routestream.v1.Plan summarise(Plan plan) {
    return renderer.summarise(plan);
  }
}
