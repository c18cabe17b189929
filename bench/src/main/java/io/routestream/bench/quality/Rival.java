package io.routestream.bench.quality;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.CommandTemplate;
import io.routestream.bench.harness.Stopwatch;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.cli.format.Disk;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Another solver, run as a process that writes its plan in a format that the product reads.
 *
 * @param ownLimit its time limit in seconds, or 0 for the same as ours
 */
record Rival(String name, CommandTemplate command, double ownLimit) implements SolverUnderTest {
  /** How long it may run on past its limit, which for some rivals leaves out a long set-up. */
  private static final Duration OVERRUN = Duration.ofMinutes(2);

  /** From the name of a known rival, or from {@code NAME=COMMAND}. */
  static Rival parse(String text) {
    return switch (text) {
      case "vroom" ->
          new Rival(
              "VROOM",
              CommandTemplate.parse("vroom -t 1 -x 5 -l {seconds} -i {instance} -o {output}"),
              0);
      case "pyvrp" ->
          adapter(
              "PyVRP",
              "python3",
              Path.of(System.getProperty("bench.rivals", ""), "python", "run_pyvrp.py").toString());
      case "ortools" -> bundled("OR-Tools", "OrTools");
      case "jsprit" -> bundled("jsprit", "Jsprit");
      default -> {
        String[] parts = text.split("=", 2);
        if (parts.length < 2
            || !parts[1].contains("{instance}")
            || !parts[1].contains("{output}")) {
          throw new BenchFailure(
              "a rival is vroom, pyvrp, ortools, jsprit or NAME=COMMAND with {instance} and {output}, not "
                  + text);
        }
        yield new Rival(parts[0], CommandTemplate.parse(parts[1]), 0);
      }
    };
  }

  private static Rival bundled(String name, String mainClass) {
    return adapter(
        name,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:+UseSerialGC",
        "-Xms1g",
        "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider",
        "-cp",
        System.getProperty("java.class.path"),
        "io.routestream.bench.rivals." + mainClass);
  }

  /** All our adapters take the same arguments. */
  private static Rival adapter(String name, String... program) {
    List<String> words = new ArrayList<>(List.of(program));
    words.addAll(List.of("{instance}", "{seconds}", "{seed}", "{output}", "{rounding}"));
    return new Rival(name, new CommandTemplate(words), 0);
  }

  /** The same with a limit of its own, which its name then shows. */
  Rival given(double seconds) {
    return new Rival(name + " in " + ResultsFile.plain(seconds) + " s", command, seconds);
  }

  @Override
  public boolean isRival() {
    return true;
  }

  @Override
  public boolean isSeeded() {
    return command.words().stream().anyMatch(word -> word.contains("{seed}"));
  }

  @Override
  public double seconds(double limit) {
    return ownLimit > 0 ? ownLimit : limit;
  }

  @Override
  public List<Result> run(Trial trial, ProblemFile file, JobServers servers)
      throws IOException, InterruptedException {
    PlanVerifier verifier = servers.verifier();
    Path output = Files.createTempFile("routestream-bench", ".sol");
    try {
      Map<String, ?> values =
          Map.of(
              "instance", trial.instance().path(),
              "seconds", ResultsFile.plain(trial.seconds()),
              "seed", trial.seed(),
              "output", output,
              "rounding", trial.instance().rounding());
      Stopwatch clock = Stopwatch.start();
      command.run(values, verifier.cores(), OVERRUN.plusSeconds((long) trial.seconds()));
      double seconds = clock.seconds();
      // Rivals print their costs to few digits or not at all, so only the routes are taken.
      Plan plan = file.readPlan(Disk.read(output)).toBuilder().clearCost().build();
      Problem problem = trial.instance().problem(file);
      Plan verified = verifier.verify(trial.instance(), file, problem, plan);
      return List.of(
          trial.finished(
              PlanFigures.of(verified, problem.getObjective()), SolveFigures.lasting(seconds)));
    } finally {
      Files.deleteIfExists(output);
    }
  }
}
