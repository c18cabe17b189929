package io.routestream.bench.report;

import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.problem.BenchInstance;
import io.routestream.bench.quality.Result;
import java.util.ArrayList;
import java.util.List;

/** The tables for instances where the fewest vehicles come before the cost. */
record VehicleTables(ResultIndex index) {
  private static final List<String> COLUMNS =
      List.of(
          "Work",
          "Solver",
          "Vehicles",
          "Best known",
          "More by",
          "Runs with the best-known number",
          "Their mean gap");

  MarkdownTable totals() {
    MarkdownTable table = new MarkdownTable("Fewest vehicles, then cost", COLUMNS);
    for (ReportRow row : index.rows()) {
      for (String solver : index.solvers()) {
        SolverResults runs = index.results(row, solver);
        add(table, row.label(), solver + index.shortfall(row, runs), runs);
      }
    }
    return table;
  }

  MarkdownTable byInstance(ReportRow row) {
    List<String> columns = new ArrayList<>(COLUMNS);
    columns.set(0, "Instance");
    MarkdownTable table = new MarkdownTable(row.label(), columns);
    for (String instance : index.instances(row)) {
      for (String solver : index.solvers()) {
        add(table, instance, solver, index.results(row, solver).on(instance));
      }
    }
    return table;
  }

  private static void add(MarkdownTable table, String label, String solver, SolverResults runs) {
    if (runs.isEmpty()) {
      return;
    }
    double vehicles = runs.total(run -> run.plan().merit().vehicles());
    double bestKnown = runs.total(Result::bestKnownVehicles);
    SolverResults equal =
        new SolverResults(
            runs.results().stream()
                .filter(run -> run.plan().merit().vehicles() == run.bestKnownVehicles())
                .toList());
    table.add(
        label,
        solver,
        String.format("%.1f", vehicles).replace(".0", ""),
        String.format("%.0f", bestKnown),
        MarkdownTable.percent(BenchInstance.gap(vehicles, bestKnown)),
        equal.results().size() + " of " + runs.results().size(),
        equal.isEmpty() ? "" : MarkdownTable.percent(equal.gap()));
  }
}
