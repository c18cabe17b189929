package io.routestream.bench.paper;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.CommandTemplate;
import io.routestream.bench.harness.CpuAffinity;
import io.routestream.bench.harness.ServerChoice;
import io.routestream.bench.problem.BenchInstance;
import io.routestream.bench.problem.BestKnown;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.bench.problem.RandomProblems;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code paper} subcommand. */
@Command(name = "paper", description = "Regenerates the paper's Tables 1, 2 and 3.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
public final class PaperCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "FOLDER",
      description = "Holds CMT1.vrp to CMT5.vrp, CMT11.vrp and CMT12.vrp.")
  Path folder;

  @Option(
      names = "--best-known",
      required = true,
      paramLabel = "TSV",
      description = "The best-known costs.")
  Path bestKnown;

  @Option(names = "--checker", paramLabel = "COMMAND", description = PlanVerifier.CHECKER_HELP)
  @Nullable CommandTemplate checker;

  @Option(names = "--threads", paramLabel = "N", description = "Threads of each solve in Table 1.")
  int threads = 1;

  @Option(
      names = "--max-samples",
      paramLabel = "N",
      description = "The most problems for a row of Tables 2 and 3.")
  int maxSamples = 100;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the random problems.")
  long seed = 1;

  @Mixin ServerChoice server = new ServerChoice();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (maxSamples < 1) {
      throw new BenchFailure("--max-samples must be at least 1");
    }
    BestKnown table = new BestKnown(bestKnown);
    List<BenchInstance> instances =
        Published.CLASSIC.stream()
            .map(row -> table.instance(folder.resolve(row.name() + ".vrp")))
            .toList();
    try (ServerChoice.ReachedServer connection = server.connect(CpuAffinity.ANY)) {
      PlanVerifier verifier = new PlanVerifier(connection.client(), checker, CpuAffinity.ANY);
      for (Method warmUp : Method.values()) {
        warmUp.solve(connection.client(), RandomProblems.uniform(200, 0), false, 1);
      }
      printClassic(instances, verifier);
      printUniform(verifier);
    }
    return 0;
  }

  private void printClassic(List<BenchInstance> instances, PlanVerifier verifier)
      throws IOException, InterruptedException {
    ClassicTables tables = new ClassicTables();
    for (int i = 0; i < instances.size(); i++) {
      System.err.println("Table 1: " + instances.get(i).name());
      tables.measure(Published.CLASSIC.get(i), instances.get(i), verifier, threads);
    }
    List.of(tables.costs(), tables.times()).forEach(System.out::println);
  }

  private void printUniform(PlanVerifier verifier) {
    UniformTables tables = new UniformTables();
    SplittableRandom seeds = new SplittableRandom(seed);
    for (Published.Uniform row : Published.UNIFORM) {
      System.err.println("Tables 2 and 3: " + row.stops() + " stops, capacity " + row.capacity());
      tables.measure(row, Math.min(row.samples(), maxSamples), seeds.split(), verifier);
    }
    List.of(tables.ratios(), tables.times(), tables.signTests()).forEach(System.out::println);
  }
}
