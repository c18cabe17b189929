package io.routestream.cli;

import io.routestream.cli.format.Disk;
import io.routestream.cli.format.ReadOptions;
import io.routestream.cli.format.ReplanOptions;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.input.Printable;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Violation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Has the server judge a plan, and prints the verdict. */
@Command(
    name = "check",
    description = "Cost a plan and list every rule that it breaks.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class CheckCommand implements Callable<Integer> {
  /** Plan files commonly round their cost to two decimals. */
  private static final double COST_TOLERANCE = 0.01;

  private final Console console;

  @Parameters(index = "0", paramLabel = "FILE", description = "The problem.")
  private Path file = Path.of("");

  @Parameters(index = "1", paramLabel = "PLAN", description = "The plan.")
  private Path planFile = Path.of("");

  @Mixin private ReplanOptions replanning = new ReplanOptions();
  @Mixin private ReadOptions reading = new ReadOptions();
  @Mixin private RoadOptions roads = new RoadOptions();
  @Mixin private ServerOptions server = new ServerOptions();

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    ProblemFile read = reading.read(file, roads.roads());
    NamedBytes bytes = Disk.read(planFile);
    Plan given = read.readPlan(bytes);
    ProblemFile problem = replanning.applyTo(read, read.readEarlier(bytes));
    console.remarkOn(problem);
    EvaluateRequest.Builder asked =
        EvaluateRequest.newBuilder().setProblem(problem.request().getProblem()).setPlan(given);
    if (problem.request().hasStart()) {
      asked.setStart(problem.request().getStart());
    }
    EvaluateRequest request = asked.build();
    EvaluateResponse verdict;
    try (Connection connection =
        server.connectOrStart(console, roads, request.getProblem()).inTermsOf(problem)) {
      verdict = connection.call(stub -> stub.evaluate(request));
    }
    verdict.getWarningsList().forEach(warning -> console.warn(problem.reword(warning)));
    if (given.hasCost()
        && Math.abs(given.getCost() - verdict.getPlan().getCost()) > COST_TOLERANCE) {
      console.note(planFile + " states another cost: " + Words.cost(given.getCost()));
    }
    for (Violation violation : verdict.getViolationsList()) {
      console.result(
          Words.of(violation.getRule()) + ": " + problem.reword(violation.getDescription()));
    }
    int broken = verdict.getViolationsCount();
    console.result(
        (broken == 0 ? "Feasible" : "Infeasible, with " + Printable.count(broken, "broken rule"))
            + ": "
            + Words.plan(verdict.getPlan())
            + " ("
            + problem.convention()
            + ")");
    return broken == 0 ? Exit.DONE : Exit.INFEASIBLE;
  }
}
