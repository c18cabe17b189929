package io.routestream.bench.quality;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.CommandTemplate;
import io.routestream.bench.harness.Stopwatch;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.cli.format.ProblemFile;
import io.routestream.v1.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Another solver, run as a process that writes its plan in CVRPLIB's format. */
record Rival(String name, CommandTemplate command) implements SolverUnderTest {
  /** How long it may run on past its limit, which for some rivals leaves out a long set-up. */
  private static final Duration OVERRUN = Duration.ofMinutes(2);

  /** From {@code ortools}, {@code jsprit} or {@code NAME=COMMAND}. */
  static Rival parse(String text) {
    return switch (text) {
      case "ortools" -> bundled("OR-Tools", "OrTools");
      case "jsprit" -> bundled("jsprit", "Jsprit");
      default -> {
        String[] parts = text.split("=", 2);
        if (parts.length < 2
            || !parts[1].contains("{instance}")
            || !parts[1].contains("{output}")) {
          throw new BenchFailure(
              "a rival is ortools, jsprit or NAME=COMMAND with {instance} and {output}, not "
                  + text);
        }
        yield new Rival(parts[0], CommandTemplate.parse(parts[1]));
      }
    };
  }

  private static Rival bundled(String name, String mainClass) {
    return new Rival(
        name,
        new CommandTemplate(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xms1g",
                "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider",
                "-cp",
                System.getProperty("java.class.path"),
                "io.routestream.bench.rivals." + mainClass,
                "{instance}",
                "{seconds}",
                "{seed}",
                "{output}",
                "{rounding}")));
  }

  @Override
  public List<Result> run(Trial trial, ProblemFile file, PlanVerifier verifier)
      throws IOException, InterruptedException {
    Path output = Files.createTempFile("routestream-bench", ".sol");
    try {
      Map<String, ?> values =
          Map.of(
              "instance", trial.instance().path(),
              "seconds", ResultsFile.plain(trial.limit()),
              "seed", trial.seed(),
              "output", output,
              "rounding", trial.instance().rounding());
      Stopwatch clock = Stopwatch.start();
      command.run(values, verifier.cores(), OVERRUN.plusSeconds((long) trial.limit()));
      double seconds = clock.seconds();
      // Rivals print their costs to few digits or not at all, so only the routes are taken.
      Plan plan = file.readPlan(output).toBuilder().clearCost().build();
      return List.of(
          trial.finished(
              verifier.verify(trial.instance(), file, plan), seconds, Double.NaN, Double.NaN));
    } finally {
      Files.deleteIfExists(output);
    }
  }
}
