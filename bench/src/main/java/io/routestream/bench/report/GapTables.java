package io.routestream.bench.report;

import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.quality.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The report's tables. */
record GapTables(ResultIndex index) {
  /** In percentage points: smaller differences do not show in two decimals. */
  private static final double VISIBLE = 0.005;

  MarkdownTable means() {
    List<String> solvers = index.solvers();
    MarkdownTable table =
        new MarkdownTable(
            "Mean gap to best known (mean wall time, seeds if several)",
            row("Work", solvers.stream(), "Our gap over the best rival's"));
    for (ReportRow work : index.works()) {
      table.add(
          row(
              work.label(),
              solvers.stream().map(solver -> mean(work, index.score(work, solver))),
              ratio(work)));
    }
    return table;
  }

  private String mean(ReportRow work, SolverResults score) {
    if (score.isEmpty()) {
      return "";
    }
    String seeds = score.seeds() > 1 ? ", " + score.seeds() + " seeds" : "";
    String part =
        index.isComplete(work, score)
            ? ""
            : ", on " + score.instances().size() + " of " + index.instances(work).size();
    return MarkdownTable.percent(score.gap())
        + " ("
        + MarkdownTable.time(score.seconds())
        + seeds
        + part
        + ")";
  }

  private String ratio(ReportRow work) {
    Optional<Double> ours =
        index.ours(work).filter(score -> index.isComplete(work, score)).map(SolverResults::gap);
    Optional<Double> best =
        bestGap(index.rivals(work).stream().filter(score -> index.isComplete(work, score)));
    return ours.flatMap(
            gap ->
                best.filter(rival -> rival > VISIBLE)
                    .map(rival -> String.format("%.2f", gap / rival)))
        .orElse("");
  }

  MarkdownTable byInstance(ReportRow work) {
    List<String> solvers =
        index.solvers().stream().filter(solver -> !index.score(work, solver).isEmpty()).toList();
    MarkdownTable table =
        new MarkdownTable(work.label(), row("Instance", solvers.stream(), "We lose by"));
    for (String instance : index.instances(work)) {
      Stream<String> gaps =
          solvers.stream()
              .map(solver -> index.score(work, solver).on(instance))
              .map(score -> score.isEmpty() ? "" : MarkdownTable.percent(score.gap()));
      table.add(
          row(
              instance,
              gaps,
              loss(work, instance).map(by -> String.format("%.2f points", by)).orElse("")));
    }
    return table;
  }

  MarkdownTable losses() {
    MarkdownTable table =
        new MarkdownTable(
            "Where a rival is ahead", "Work", "Instances, and by how many percentage points");
    for (ReportRow work : index.works()) {
      if (index.ours(work).isPresent() && bestGap(index.rivals(work).stream()).isPresent()) {
        List<String> lost = new ArrayList<>();
        for (String instance : index.instances(work)) {
          loss(work, instance).ifPresent(by -> lost.add(String.format("%s (%.2f)", instance, by)));
        }
        table.add(work.label(), lost.isEmpty() ? "none" : String.join(", ", lost));
      }
    }
    return table;
  }

  private Optional<Double> loss(ReportRow work, String instance) {
    Optional<Double> ours = bestGap(index.ours(work).stream().map(score -> score.on(instance)));
    Optional<Double> best = bestGap(index.rivals(work).stream().map(score -> score.on(instance)));
    return ours.flatMap(gap -> best.map(rival -> gap - rival)).filter(by -> by >= VISIBLE);
  }

  MarkdownTable timing() {
    MarkdownTable table =
        new MarkdownTable(
            "Timing at the client",
            "Work",
            "Solver",
            "First plan, mean",
            "First plan, worst",
            "Overrun, worst",
            "Iterations a second");
    for (ReportRow work : index.works()) {
      for (String solver : index.solvers()) {
        SolverResults score = index.score(work, solver);
        if (work.moment() == 0 && !index.isRival(solver) && !score.isEmpty()) {
          table.add(
              work.label(),
              solver,
              MarkdownTable.time(score.mean(Result::firstPlanSeconds)),
              MarkdownTable.time(score.max(Result::firstPlanSeconds)),
              work.limit() > 0
                  ? MarkdownTable.time(Math.max(0, score.max(Result::seconds) - work.limit()))
                  : "",
              String.format("%,.0f", score.mean(result -> result.iterations() / result.seconds())));
        }
      }
    }
    return table;
  }

  MarkdownTable faults() {
    MarkdownTable table =
        new MarkdownTable("Runs without a valid plan", "Work", "Solver", "Instance", "Fault");
    for (Result result : index.faults()) {
      table.add(
          ReportRow.of(result).label(),
          result.key().solver(),
          result.key().instance(),
          result.fault());
    }
    return table;
  }

  private static Optional<Double> bestGap(Stream<SolverResults> scores) {
    return scores.filter(score -> !score.isEmpty()).map(SolverResults::gap).min(Double::compare);
  }

  private static List<String> row(String first, Stream<String> middle, String last) {
    return Stream.of(Stream.of(first), middle, Stream.of(last)).flatMap(cells -> cells).toList();
  }
}
