package io.routestream.bench.quality;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.v1.Algorithm;
import io.routestream.v1.Balance;
import io.routestream.v1.Objective;
import io.routestream.v1.SolveOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose the solvers and their settings. */
final class SolverChoice {
  enum AlgorithmChoice {
    AUTO,
    BALANCED,
    OSMAN,
    COMBINED
  }

  enum BalanceChoice {
    NONE,
    DURATION,
    STOPS
  }

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = "auto, balanced, osman or combined.")
  AlgorithmChoice algorithm = AlgorithmChoice.AUTO;

  @Option(names = "--tenure-sweep", description = "For osman and combined.")
  boolean tenureSweep;

  @Option(names = "--threads", paramLabel = "N", description = "Threads of each of our solves.")
  int threads = 1;

  @Option(
      names = "--balance",
      split = ",",
      paramLabel = "MEASURE",
      description = "none, duration or stops. One solve of ours for each.")
  List<BalanceChoice> balances = List.of(BalanceChoice.NONE);

  @Option(
      names = "--balance-weight",
      paramLabel = "W",
      description = "The weight of the balance. Default: the server's.")
  @Nullable Double balanceWeight;

  @Option(
      names = "--label",
      paramLabel = "NAME",
      description = "Our name in the report. Default: from the settings.")
  @Nullable String label;

  @Option(
      names = "--baseline",
      paramLabel = "SCRIPT",
      description = "The start script of another build of RouteStream, to measure as a rival.")
  @Nullable Path baseline;

  @Option(
      names = "--rival",
      paramLabel = "RIVAL",
      description =
          "vroom, pyvrp, ortools, jsprit, or NAME=COMMAND with {instance}, {seconds}, {seed}, {output} and {rounding}.")
  List<String> rivals = List.of();

  @Option(
      names = "--rival-seconds",
      paramLabel = "S",
      description = "The time limit of each --rival. Default: ours.")
  @Nullable Double rivalSeconds;

  @Option(names = "--rivals-only", description = "Leave this build of RouteStream out.")
  boolean rivalsOnly;

  /** Ours first. Those with a stream are scored at the moments too. */
  List<SolverUnderTest> solvers(List<Double> moments) {
    if (rivalSeconds != null && !(rivalSeconds > 0)) {
      throw new BenchFailure("--rival-seconds must be above 0");
    }
    SolveOptions options =
        SolveOptions.newBuilder()
            .setAlgorithm(Algorithm.valueOf("ALGORITHM_" + algorithm))
            .setTenureSweep(tenureSweep)
            .setThreads(threads)
            .build();
    List<SolverUnderTest> solvers = new ArrayList<>();
    for (BalanceChoice balance : rivalsOnly ? List.<BalanceChoice>of() : balances) {
      solvers.add(
          new RouteStreamSolver(name(balance), false, options, objective(balance), moments));
    }
    if (baseline != null) {
      solvers.add(
          new RouteStreamSolver("Baseline", true, options, objective(BalanceChoice.NONE), moments));
    }
    for (String text : rivals) {
      Rival rival = Rival.parse(text);
      solvers.add(rivalSeconds == null ? rival : rival.given(rivalSeconds));
    }
    return solvers;
  }

  private Objective objective(BalanceChoice balance) {
    Objective.Builder objective = Objective.newBuilder();
    if (balance != BalanceChoice.NONE) {
      objective.setBalance(Balance.valueOf("BALANCE_" + balance));
      if (balanceWeight != null) {
        objective.setBalanceWeight(balanceWeight);
      }
    }
    return objective.build();
  }

  private String name(BalanceChoice balance) {
    String name = label != null ? label : defaultLabel();
    if (balance == BalanceChoice.NONE) {
      return name;
    }
    String weight = balanceWeight == null ? "" : ", weight " + ResultsFile.plain(balanceWeight);
    return name + ", balance " + balance.name().toLowerCase(Locale.ROOT) + weight;
  }

  private String defaultLabel() {
    return "RouteStream"
        + (algorithm == AlgorithmChoice.AUTO ? "" : " " + algorithm.name().toLowerCase(Locale.ROOT))
        + (tenureSweep ? " sweep" : "")
        + (threads > 1 ? ", " + threads + " threads" : "");
  }
}
