package io.routestream.bench.problem;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.CommandTemplate;
import io.routestream.bench.harness.CpuAffinity;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.vroom.PlanReport;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Rule;
import io.routestream.v1.Start;
import io.routestream.v1.Violation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Accepts a plan only if it is feasible and costs what it claims. Throws {@link BenchFailure}
 * otherwise.
 */
public record PlanVerifier(
    BenchClient client, @Nullable CommandTemplate checker, CpuAffinity cores) {
  /** The help text of the flag that gives the checker. */
  public static final String CHECKER_HELP =
      "A second verifier: a command with {instance}, {solution} and {rounding} that exits 0 for a feasible plan.";

  private static final Duration CHECKER_PATIENCE = Duration.ofMinutes(5);
  private static final double RELATIVE_TOLERANCE = 1e-9;

  /** A checker may print as few as two decimals. */
  private static final double PRINTED_TOLERANCE = 0.006;

  /** VROOM's format has whole costs. */
  private static final double WHOLE_TOLERANCE = 0.5 + PRINTED_TOLERANCE;

  /** A verifier that asks the server's Evaluate alone. */
  public PlanVerifier(BenchClient client) {
    this(client, null, CpuAffinity.ANY);
  }

  /** Gives the plan as Evaluate worked it out. */
  public Plan verify(Problem problem, Plan plan) {
    return verify(problem, Start.getDefaultInstance(), plan);
  }

  /** The plan must also keep to the start. */
  public Plan verify(Problem problem, Start start, Plan plan) {
    return evaluate(problem, start, plan, true);
  }

  private Plan evaluate(Problem problem, Start start, Plan plan, boolean needsEveryStop) {
    EvaluateResponse verdict =
        client
            .stub()
            .evaluate(
                EvaluateRequest.newBuilder()
                    .setProblem(problem)
                    .setStart(start)
                    .setPlan(plan)
                    .build());
    for (Violation violation : verdict.getViolationsList()) {
      if (needsEveryStop || violation.getRule() != Rule.RULE_REQUIRED_STOP) {
        throw new BenchFailure("infeasible: " + violation.getDescription());
      }
    }
    double cost = verdict.getPlan().getCost();
    if (plan.hasCost() && Math.abs(plan.getCost() - cost) > RELATIVE_TOLERANCE * cost) {
      throw new BenchFailure("a plan claims to cost " + plan.getCost() + " but costs " + cost);
    }
    return verdict.getPlan();
  }

  /** Asks the checker too, if there is one. The problem is the file's, with any objective. */
  public Plan verify(BenchInstance instance, ProblemFile file, Problem problem, Plan plan)
      throws IOException, InterruptedException {
    Plan evaluated = evaluate(problem, Start.getDefaultInstance(), plan, instance.needsEveryStop());
    if (checker == null) {
      return evaluated;
    }
    Path solution = Files.createTempFile("routestream-bench", ".sol");
    try {
      try (OutputStream out = Files.newOutputStream(solution)) {
        file.write(new PlanReport(evaluated, Duration.ZERO), instance.planFormat(), out);
      }
      Map<String, ?> values =
          Map.of(
              "instance", instance.path(), "solution", solution, "rounding", instance.rounding());
      requireAgreement(
          checker.run(values, cores, CHECKER_PATIENCE),
          evaluated.getCost() - evaluated.getBalanceCost(),
          instance.planFormat() == PlanFormat.VROOM ? WHOLE_TOLERANCE : PRINTED_TOLERANCE);
      return evaluated;
    } finally {
      Files.delete(solution);
    }
  }

  /** Of a line of numbers, the last is the cost. Any other line claims nothing. */
  static void requireAgreement(String line, double cost, double tolerance) {
    String printed = line.substring(line.lastIndexOf(' ') + 1);
    if (line.matches("(\\d+ )*\\d+(\\.\\d*)?")
        && Math.abs(Double.parseDouble(printed) - cost) > tolerance + RELATIVE_TOLERANCE * cost) {
      throw new BenchFailure("the checker makes the cost " + printed + ", and Evaluate " + cost);
    }
  }
}
