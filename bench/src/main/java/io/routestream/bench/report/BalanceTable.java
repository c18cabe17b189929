package io.routestream.bench.report;

import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.problem.BenchInstance;
import io.routestream.bench.quality.Result;
import java.util.List;
import java.util.Optional;

/** How even the routes are, and what that costs, in the rows where a solve had a balance. */
final class BalanceTable {
  private BalanceTable() {}

  static MarkdownTable of(ResultIndex index) {
    MarkdownTable table =
        new MarkdownTable(
            "Balance",
            "Work",
            "Solver",
            "Longest over shortest duration, mean",
            "Worst",
            "Unassigned, mean",
            "Cost without the balance term",
            "Above ours without a balance");
    for (ReportRow row : index.rows()) {
      List<SolverResults> ours = index.variants(row);
      if (ours.stream().anyMatch(BalanceTable::isBalanced)) {
        Optional<SolverResults> plain = ours.stream().filter(runs -> !isBalanced(runs)).findFirst();
        for (SolverResults runs : ours) {
          double cost = runs.mean(Result::cost);
          table.add(
              row.label(),
              runs.results().get(0).key().solver() + index.shortfall(row, runs),
              String.format("%.3f", runs.mean(run -> run.plan().longestOverShortest())),
              String.format("%.3f", runs.max(run -> run.plan().longestOverShortest())),
              String.format("%.1f", runs.mean(run -> run.plan().merit().unassigned())),
              String.format("%,.0f", cost),
              plain
                  .filter(other -> isBalanced(runs) && other.instances().equals(runs.instances()))
                  .map(other -> BenchInstance.gap(cost, other.mean(Result::cost)))
                  .map(MarkdownTable::percent)
                  .orElse(""));
        }
      }
    }
    return table;
  }

  private static boolean isBalanced(SolverResults runs) {
    return runs.results().stream().anyMatch(run -> run.plan().balanced());
  }
}
