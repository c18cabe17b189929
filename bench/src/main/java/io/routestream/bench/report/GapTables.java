package io.routestream.bench.report;

import io.routestream.bench.harness.MarkdownTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables of gaps to best-known costs. */
record GapTables(ResultIndex index) {
  /** In percentage points: smaller differences do not show in two decimals. */
  private static final double VISIBLE = 0.005;

  MarkdownTable means() {
    List<String> solvers = index.solvers();
    MarkdownTable table =
        new MarkdownTable(
            "Mean gap to best known (mean wall time, seeds if several)",
            cells("Work", solvers.stream(), "Our gap over the best rival's"));
    for (ReportRow row : index.rows()) {
      table.add(
          cells(
              row.label(),
              solvers.stream().map(solver -> mean(row, index.results(row, solver))),
              ratio(row)));
    }
    return table;
  }

  private String mean(ReportRow row, SolverResults runs) {
    if (runs.isEmpty()) {
      return "";
    }
    String seeds = runs.seeds() > 1 ? ", " + runs.seeds() + " seeds" : "";
    String part = index.shortfall(row, runs);
    return MarkdownTable.percent(runs.gap())
        + " ("
        + MarkdownTable.time(runs.seconds())
        + seeds
        + part
        + ")";
  }

  private String ratio(ReportRow row) {
    Optional<Double> ours =
        index.ours(row).filter(runs -> index.isComplete(row, runs)).map(SolverResults::gap);
    Optional<Double> best =
        bestGap(index.rivals(row).stream().filter(runs -> index.isComplete(row, runs)));
    return ours.flatMap(
            gap ->
                best.filter(rival -> rival > VISIBLE)
                    .map(rival -> String.format("%.2f", gap / rival)))
        .orElse("");
  }

  MarkdownTable byInstance(ReportRow row) {
    List<String> solvers =
        index.solvers().stream().filter(solver -> !index.results(row, solver).isEmpty()).toList();
    MarkdownTable table =
        new MarkdownTable(row.label(), cells("Instance", solvers.stream(), "We lose by"));
    for (String instance : index.instances(row)) {
      Stream<String> gaps =
          solvers.stream()
              .map(solver -> index.results(row, solver).on(instance))
              .map(runs -> runs.isEmpty() ? "" : MarkdownTable.percent(runs.gap()));
      table.add(
          cells(
              instance,
              gaps,
              loss(row, instance).map(by -> String.format("%.2f points", by)).orElse("")));
    }
    return table;
  }

  MarkdownTable losses() {
    MarkdownTable table =
        new MarkdownTable(
            "Where a rival is ahead", "Work", "Instances, and by how many percentage points");
    for (ReportRow row : index.rows()) {
      if (index.ours(row).isPresent() && bestGap(index.rivals(row).stream()).isPresent()) {
        List<String> lost = new ArrayList<>();
        for (String instance : index.instances(row)) {
          loss(row, instance).ifPresent(by -> lost.add(String.format("%s (%.2f)", instance, by)));
        }
        table.add(row.label(), lost.isEmpty() ? "none" : String.join(", ", lost));
      }
    }
    return table;
  }

  private Optional<Double> loss(ReportRow row, String instance) {
    Optional<Double> ours = bestGap(index.ours(row).stream().map(runs -> runs.on(instance)));
    Optional<Double> best = bestGap(index.rivals(row).stream().map(runs -> runs.on(instance)));
    return ours.flatMap(gap -> best.map(rival -> gap - rival)).filter(by -> by >= VISIBLE);
  }

  private static Optional<Double> bestGap(Stream<SolverResults> all) {
    return all.filter(runs -> !runs.isEmpty()).map(SolverResults::gap).min(Double::compare);
  }

  private static List<String> cells(String first, Stream<String> middle, String last) {
    return Stream.of(Stream.of(first), middle, Stream.of(last)).flatMap(cells -> cells).toList();
  }
}
