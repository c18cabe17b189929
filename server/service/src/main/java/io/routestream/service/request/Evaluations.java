package io.routestream.service.request;

import io.routestream.service.request.GivenRoutes.GivenRoute;
import io.routestream.solver.model.Plan;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Rule;
import io.routestream.v1.Violation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Answers {@code Evaluate}. */
public final class Evaluations {
  private Evaluations() {}

  /**
   * Costs the plan, however wrong it is, and lists the rules it breaks, route by route.
   *
   * @throws InvalidRequest with every fault of the problem
   */
  public static EvaluateResponse evaluate(EvaluateRequest request) {
    Faults faults = new Faults();
    Field root = new Field(faults);
    NamedProblem problem = ProblemReader.read(root, request.hasProblem(), request.getProblem());
    List<Violation> violations = new ArrayList<>();
    GivenRoutes given =
        new GivenRoutes(
            root.get("plan").get("routes"),
            request.getPlan().getRoutesList(),
            problem,
            violations::add);
    root.refuseUnknownFields(request);
    faults.throwIfAny();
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
    return EvaluateResponse.newBuilder()
        .setPlan(new PlanRenderer(problem).render(plan, vehicles))
        .addAllViolations(violations)
        .build();
  }

  private static Violation missing(Ids stops, int stop) {
    return Violation.newBuilder()
        .setRule(Rule.RULE_REQUIRED_STOP)
        .setStopId(stops.get(stop))
        .setDescription(stops.mention(stop) + " is required, but on no route")
        .build();
  }
}
