package io.routestream.bench.report;

import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Merit;
import io.routestream.bench.problem.BenchInstance;
import io.routestream.bench.quality.Result;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The tables of how the solves with a stream went. */
record TimingTables(ResultIndex index) {
  /** One line for each row and solver, or with each instance on a line of its own. */
  MarkdownTable timing(boolean byInstance) {
    MarkdownTable table =
        new MarkdownTable(
            "Timing at the client" + (byInstance ? ", by instance" : ""),
            "Work",
            "Solver",
            "First plan, mean",
            "First plan, worst",
            "The same on the server's clock",
            "Overrun, worst",
            "Iterations a second",
            "Over the baseline's");
    for (ReportRow row : index.rows().stream().filter(row -> row.moment() == 0).toList()) {
      if (byInstance) {
        for (String instance : index.instances(row)) {
          addTiming(table, row, row.label() + ", " + instance, all -> all.on(instance));
        }
      } else {
        addTiming(table, row, row.label(), all -> all);
      }
    }
    return table;
  }

  private void addTiming(
      MarkdownTable table,
      ReportRow row,
      String label,
      Function<SolverResults, SolverResults> part) {
    Optional<SolverResults> baseline =
        index.rivals(row).stream().map(part).filter(SolverResults::streamed).findFirst();
    for (String solver : index.solvers()) {
      SolverResults runs = part.apply(index.results(row, solver));
      if (runs.streamed()) {
        double onServer = runs.max(result -> result.solve().firstPlanServerSeconds());
        double overrun = Math.max(0, runs.max(Result::seconds) - row.limit());
        table.add(
            label,
            solver,
            MarkdownTable.time(runs.mean(result -> result.solve().firstPlanSeconds())),
            MarkdownTable.time(runs.max(result -> result.solve().firstPlanSeconds())),
            Double.isNaN(onServer) ? "" : MarkdownTable.time(onServer),
            row.limit() > 0 ? MarkdownTable.time(overrun) : "",
            String.format("%,.0f", runs.iterationsPerSecond()),
            baseline
                .filter(other -> !index.isRival(solver))
                .filter(other -> other.instances().equals(runs.instances()))
                .map(other -> runs.iterationsPerSecond() / other.iterationsPerSecond())
                .filter(Double::isFinite)
                .map(ratio -> String.format("%.2f", ratio))
                .orElse(""));
      }
    }
  }

  /** How much more the first plan and those at the recorded moments cost than the last. */
  MarkdownTable earlyPlans() {
    MarkdownTable table =
        new MarkdownTable(
            "Cost above the same solve's last plan",
            "Work",
            "Solver",
            "Mean",
            "Worst",
            "Left out: plans that serve less or use more vehicles");
    for (ReportRow row : index.rows()) {
      for (String solver : index.solvers()) {
        List<Result> runs =
            index.results(row, solver).results().stream()
                .filter(run -> run.key().moment() == row.moment())
                .filter(run -> row.moment() > 0 || !run.solve().arrivals().isEmpty())
                .toList();
        if (!runs.isEmpty()) {
          addEarly(table, row.label() + (row.moment() > 0 ? "" : ", first plan"), solver, runs);
        }
      }
    }
    return table;
  }

  private void addEarly(MarkdownTable table, String label, String solver, List<Result> runs) {
    SolverResults comparable =
        new SolverResults(
            runs.stream().filter(run -> early(run).differsOnlyInCost(last(run))).toList());
    table.add(
        label,
        solver,
        comparable.isEmpty() ? "" : MarkdownTable.percent(comparable.mean(this::excess)),
        comparable.isEmpty() ? "" : MarkdownTable.percent(comparable.max(this::excess)),
        (runs.size() - comparable.results().size()) + " of " + runs.size());
  }

  private double excess(Result run) {
    return BenchInstance.gap(early(run).cost(), last(run).cost());
  }

  private static Merit early(Result run) {
    return run.key().moment() > 0 ? run.plan().merit() : run.solve().arrivals().get(0).merit();
  }

  private Merit last(Result run) {
    return index.end(run).plan().merit();
  }
}
