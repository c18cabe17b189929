package io.routestream.formats.vroom;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.model.Numbering;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.Visit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A plan, with what VROOM's output says beside it. Immutable. */
public final class PlanReport {
  private final Plan plan;
  private final Duration solving;
  private final List<RouteViolations> violations;

  /** For a plan that a solve found in some time, and that so breaks no rule. */
  public PlanReport(Plan plan, Duration solving) {
    this(plan, solving, Collections.nCopies(plan.getRoutesCount(), RouteViolations.NONE));
  }

  PlanReport(Plan plan, Duration solving, List<RouteViolations> violations) {
    this.plan = plan;
    this.solving = solving;
    this.violations = List.copyOf(violations);
  }

  /** The plan itself. */
  public Plan plan() {
    return plan;
  }

  /** This report with the same routes in other terms. */
  public PlanReport with(Plan restated) {
    return new PlanReport(restated, solving, violations);
  }

  Duration solving() {
    return solving;
  }

  /** One for each route. */
  List<RouteViolations> violations() {
    return violations;
  }

  /** A line for each rule that is broken at each step, under VROOM's name for it. */
  public List<String> violationLines(Numbering numbering) {
    List<String> lines = new ArrayList<>();
    for (int r = 0; r < violations.size(); r++) {
      String vehicle = "vehicle " + numbering.vehicleLabel(plan, r);
      List<Map<ViolationCause, Double>> steps = violations.get(r).steps();
      for (int s = 0; s < steps.size(); s++) {
        String place = vehicle + " at " + step(plan.getRoutes(r), s);
        steps
            .get(s)
            .forEach(
                (cause, seconds) ->
                    lines.add(
                        cause
                            + ": "
                            + place
                            + (cause.hasDuration()
                                ? ", by " + Decimals.rounded(seconds, 2) + " s"
                                : "")));
      }
      if (violations.get(r).missingBreak()) {
        lines.add(ViolationCause.MISSING_BREAK + ": " + vehicle);
      }
    }
    return lines;
  }

  private static String step(Route route, int step) {
    if (step == 0 || step > route.getVisitsCount()) {
      return step == 0 ? "its start" : "its end";
    }
    Visit visit = route.getVisits(step - 1);
    if (VisitKind.of(visit) == VisitKind.BREAK) {
      return "break " + visit.getBreakId();
    }
    return (Fields.isWholeNumber(visit.getStopId()) ? "job " : "") + visit.getStopId();
  }
}
