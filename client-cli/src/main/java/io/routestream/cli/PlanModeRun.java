package io.routestream.cli;

import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.Printable;
import io.routestream.formats.vroom.PlanMode;
import io.routestream.formats.vroom.PlanReport;
import io.routestream.v1.EvaluateRequest;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Times the routes that a VROOM file gives, in place of a solve. */
final class PlanModeRun {
  private PlanModeRun() {}

  /** Writes the plan, tells of its violations and gives the exit code. */
  static int run(
      ProblemFile problem,
      ServerOptions server,
      RoadOptions roads,
      Destination destination,
      Consumer<String> summaries)
      throws IOException {
    PlanMode planMode = problem.planMode();
    EvaluateRequest request = planMode.measurement();
    PlanReport report;
    try (Connection connection =
        server.connectOrStart(destination.console(), roads, request.getProblem())) {
      report = planMode.report(connection.call(stub -> stub.evaluate(request)));
    }
    destination.write(problem, report);
    List<String> violations = problem.violations(report);
    if (destination.format() != PlanFormat.TEXT) {
      violations.forEach(destination.console()::note);
    }
    summaries.accept(
        "Kept the given steps, with %s: %s (%s)"
            .formatted(
                Printable.count(violations.size(), "violation"),
                Words.plan(report.plan()),
                problem.convention()));
    boolean feasible = violations.isEmpty() && report.plan().getUnassignedRequiredCount() == 0;
    return feasible ? Exit.DONE : Exit.INFEASIBLE;
  }
}
