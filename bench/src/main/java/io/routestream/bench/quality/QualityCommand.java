package io.routestream.bench.quality;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.CommandTemplate;
import io.routestream.bench.harness.Concurrently;
import io.routestream.bench.harness.CpuAffinity;
import io.routestream.bench.harness.ServerChoice;
import io.routestream.bench.problem.BenchInstance;
import io.routestream.bench.problem.InstanceChoice;
import io.routestream.bench.problem.PlanVerifier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code quality} subcommand. */
@Command(
    name = "quality",
    description =
        "Solves instances x limits x seeds x solvers, skipping what the results file already holds.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
public final class QualityCommand implements Callable<Integer> {
  @Mixin InstanceChoice instances = new InstanceChoice();

  @Option(
      names = "--results",
      required = true,
      paramLabel = "CSV",
      description = "The file to append to.")
  Path results;

  @Option(
      names = "--set",
      paramLabel = "NAME",
      description = "The instances' name in the report. Default: their folder's.")
  @Nullable String set;

  @Option(
      names = "--seconds",
      split = ",",
      paramLabel = "S",
      description = "Time limits; 0 is none.")
  List<Double> limits = List.of(10.0);

  @Option(
      names = "--stood-at",
      split = ",",
      paramLabel = "S",
      description = "Also record our plan at these earlier moments.")
  List<Double> moments = List.of();

  @Option(names = "--seeds", split = ",", paramLabel = "N", description = "One solve for each.")
  List<Long> seeds = List.of(1L);

  @Mixin SolverChoice choice = new SolverChoice();

  @Option(names = "--checker", paramLabel = "COMMAND", description = PlanVerifier.CHECKER_HELP)
  @Nullable CommandTemplate checker;

  @Option(
      names = "--cores",
      split = ",",
      paramLabel = "CORE",
      description =
          "Run one job pinned to each core or range, such as 0,1 or 0-1,2-3. Default: one job, not pinned.")
  List<String> cores = List.of();

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      description = "The length of each job's first, unrecorded solve.")
  double warmUpSeconds = 3;

  @Option(
      names = "--warm-up-each",
      description = "Warm up on each instance, not only on the first.")
  boolean warmUpEach;

  @Mixin ServerChoice server = new ServerChoice();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (limits.stream().anyMatch(limit -> limit < 0 || (limit == 0 && !choice.rivals.isEmpty()))) {
      throw new BenchFailure("--seconds must be above 0, or 0 where there are no rivals");
    }
    if (moments.stream().anyMatch(moment -> moment <= 0)) {
      throw new BenchFailure("--stood-at must be above 0");
    }
    List<Trial> all = trials();
    ResultsFile file = new ResultsFile(results);
    file.append(List.of());
    Map<Result.Key, Result> recorded = file.read();
    Queue<Trial> trials = new ConcurrentLinkedQueue<>(all);
    trials.removeIf(trial -> trial.isDoneIn(recorded));

    List<CpuAffinity> places =
        cores.isEmpty() ? List.of(CpuAffinity.ANY) : cores.stream().map(CpuAffinity::new).toList();
    System.err.printf(
        "%d of %d solves to make: %.0f s of limits for each job%n",
        trials.size(),
        all.size(),
        trials.stream().mapToDouble(Trial::seconds).sum() / places.size());
    List<Callable<Long>> jobs = new ArrayList<>();
    places.stream()
        .limit(trials.size())
        .forEach(place -> jobs.add(() -> work(trials, place, file)));
    long failures = Concurrently.call(jobs).stream().mapToLong(Long::longValue).sum();
    if (failures > 0) {
      throw new BenchFailure(failures + " results are faults; see " + results);
    }
    return 0;
  }

  private long work(Queue<Trial> trials, CpuAffinity place, ResultsFile file)
      throws IOException, InterruptedException {
    // A server that only verifies rivals' plans has no search to warm up.
    try (ServerChoice.ReachedServer ours =
            choice.rivalsOnly ? server.connect(place, "--no-warm-up") : server.connect(place);
        ServerChoice.ReachedServer baseline =
            choice.baseline == null ? null : server.connectToBuild(choice.baseline, place)) {
      JobServers servers =
          new JobServers(
              new PlanVerifier(ours.client(), checker, place),
              baseline == null ? null : baseline.client());
      return new TrialRunner(servers, file, warmUpSeconds, warmUpEach).work(trials);
    }
  }

  /**
   * Longest first, so that jobs end together; solvers side by side, so that a change in the
   * machine's speed affects them alike.
   */
  private List<Trial> trials() throws IOException {
    List<SolverUnderTest> solvers = choice.solvers(moments);
    List<Trial> trials = new ArrayList<>();
    for (BenchInstance instance : instances.all()) {
      Path file = instance.path();
      String group =
          set != null ? set : file.getName(Math.max(0, file.getNameCount() - 2)).toString();
      for (double limit : limits) {
        for (long seed : seeds) {
          solvers.stream()
              .filter(solver -> solver.isSeeded() || seed == seeds.get(0))
              .forEach(solver -> trials.add(new Trial(group, instance, solver, limit, seed)));
        }
      }
    }
    trials.sort(Comparator.comparingDouble(Trial::limit).reversed());
    return trials;
  }
}
