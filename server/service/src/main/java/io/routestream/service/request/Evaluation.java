package io.routestream.service.request;

import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadWork;
import io.routestream.service.request.GivenRoutes.GivenRoute;
import io.routestream.solver.model.Plan;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Rule;
import io.routestream.v1.Violation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One sound request of {@code Evaluate}. */
public final class Evaluation {
  private final EvaluateRequest request;
  private final NamedProblem problem;
  private final List<Violation> violations = new ArrayList<>();
  private final GivenRoutes given;

  private Evaluation(EvaluateRequest request, NamedProblem problem, Faults faults) {
    this.request = request;
    this.problem = problem;
    Field root = new Field(faults);
    given =
        new GivenRoutes(
            root.get("plan").get("routes"),
            request.getPlan().getRoutesList(),
            problem,
            violations::add);
    root.refuseUnknownFields(request);
    faults.throwIfAny();
  }

  /**
   * Reads the problem and the plan.
   *
   * @throws InvalidRequest with every fault of the problem
   */
  public static Evaluation of(EvaluateRequest request) {
    Faults faults = new Faults();
    NamedProblem problem =
        ProblemReader.read(new Field(faults), request.hasProblem(), request.getProblem());
    return new Evaluation(request, problem, faults);
  }

  /** Null unless the problem asks for roads, which takes {@link #verdictOn}. */
  public @Nullable RoadNeeds roadNeeds() {
    return problem.roadNeeds();
  }

  /** Costs the plan, however wrong it is, and lists the rules it breaks, route by route. */
  public EvaluateResponse verdict() {
    return verdict(RoadWork.UNLIMITED);
  }

  /**
   * The same, on roads.
   *
   * @throws InvalidRequest with the faults that only the roads could show
   * @throws io.routestream.roads.RoadFailure if the roads do not answer
   */
  public EvaluateResponse verdictOn(RoadNetwork network, RoadWork work) {
    NamedProblem onRoads = problem.onRoads(request.getProblem(), network, work);
    return new Evaluation(request, onRoads, new Faults()).verdict(work);
  }

  private EvaluateResponse verdict(RoadWork drawing) {
    if (!request.hasPlan()) {
      return EvaluateResponse.getDefaultInstance();
    }
    given.audit();
    violations.sort(Comparator.comparingInt(Violation::getRouteIndex));
    for (int stop = 0; stop < problem.model().stopCount(); stop++) {
      if (!given.visits(stop) && problem.model().stops().get(stop).required()) {
        violations.add(missing(problem.stops(), stop));
      }
    }
    Plan plan = Plan.of(problem.model(), given.routes());
    int[] vehicles = given.entries().stream().mapToInt(GivenRoute::vehicle).toArray();
    io.routestream.v1.Plan costed = new PlanRenderer(problem).render(plan, vehicles, drawing);
    return EvaluateResponse.newBuilder()
        .setPlan(costed)
        .addAllViolations(violations)
        .addAllWarnings(warnings(costed))
        .build();
  }

  private List<String> warnings(io.routestream.v1.Plan costed) {
    String madeOn = request.getPlan().getRoads().getFingerprint();
    if (madeOn.isEmpty() || madeOn.equals(costed.getRoads().getFingerprint())) {
      return List.of();
    }
    return List.of(
        costed.hasRoads()
            ? "the plan was made with other road distances than these: the map, the router, the profile or a location has changed"
            : "the plan was made on roads, but is checked without them");
  }

  private static Violation missing(Ids stops, int stop) {
    return Violation.newBuilder()
        .setRule(Rule.RULE_REQUIRED_STOP)
        .setStopId(stops.get(stop))
        .setDescription(stops.mention(stop) + " is required, but on no route")
        .build();
  }
}
