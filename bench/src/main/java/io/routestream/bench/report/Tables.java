package io.routestream.bench.report;

import io.routestream.bench.harness.Table;
import io.routestream.bench.quality.Result;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The report's tables. */
record Tables(Scoreboard board) {
  /** In percentage points: smaller differences do not show in two decimals. */
  private static final double VISIBLE = 0.005;

  Table means() {
    List<String> solvers = board.solvers();
    Table table =
        new Table(
            "Mean gap to best known (mean wall time, seeds if several)",
            row("Work", solvers.stream(), "Our gap over the best rival's"));
    for (Work work : board.works()) {
      table.add(
          row(
              work.label(),
              solvers.stream().map(solver -> mean(work, board.score(work, solver))),
              ratio(work)));
    }
    return table;
  }

  private String mean(Work work, Score score) {
    if (score.isEmpty()) {
      return "";
    }
    String seeds = score.seeds() > 1 ? ", " + score.seeds() + " seeds" : "";
    String part =
        board.isComplete(work, score)
            ? ""
            : ", on " + score.instances().size() + " of " + board.instances(work).size();
    return Table.percent(score.gap()) + " (" + Table.time(score.seconds()) + seeds + part + ")";
  }

  private String ratio(Work work) {
    Optional<Double> ours =
        board.ours(work).filter(score -> board.isComplete(work, score)).map(Score::gap);
    Optional<Double> best =
        bestGap(board.rivals(work).stream().filter(score -> board.isComplete(work, score)));
    return ours.flatMap(
            gap ->
                best.filter(rival -> rival > VISIBLE)
                    .map(rival -> String.format("%.2f", gap / rival)))
        .orElse("");
  }

  Table byInstance(Work work) {
    List<String> solvers =
        board.solvers().stream().filter(solver -> !board.score(work, solver).isEmpty()).toList();
    Table table = new Table(work.label(), row("Instance", solvers.stream(), "We lose by"));
    for (String instance : board.instances(work)) {
      Stream<String> gaps =
          solvers.stream()
              .map(solver -> board.score(work, solver).on(instance))
              .map(score -> score.isEmpty() ? "" : Table.percent(score.gap()));
      table.add(
          row(
              instance,
              gaps,
              loss(work, instance).map(by -> String.format("%.2f points", by)).orElse("")));
    }
    return table;
  }

  Table losses() {
    Table table =
        new Table("Where a rival is ahead", "Work", "Instances, and by how many percentage points");
    for (Work work : board.works()) {
      if (board.ours(work).isPresent() && bestGap(board.rivals(work).stream()).isPresent()) {
        List<String> lost = new ArrayList<>();
        for (String instance : board.instances(work)) {
          loss(work, instance).ifPresent(by -> lost.add(String.format("%s (%.2f)", instance, by)));
        }
        table.add(work.label(), lost.isEmpty() ? "none" : String.join(", ", lost));
      }
    }
    return table;
  }

  private Optional<Double> loss(Work work, String instance) {
    Optional<Double> ours = bestGap(board.ours(work).stream().map(score -> score.on(instance)));
    Optional<Double> best = bestGap(board.rivals(work).stream().map(score -> score.on(instance)));
    return ours.flatMap(gap -> best.map(rival -> gap - rival)).filter(by -> by >= VISIBLE);
  }

  Table timing() {
    Table table =
        new Table(
            "Timing at the client",
            "Work",
            "Solver",
            "First plan, mean",
            "First plan, worst",
            "Overrun, worst",
            "Iterations a second");
    for (Work work : board.works()) {
      for (String solver : board.solvers()) {
        Score score = board.score(work, solver);
        if (work.moment() == 0 && !board.isRival(solver) && !score.isEmpty()) {
          table.add(
              work.label(),
              solver,
              Table.time(score.mean(Result::firstPlanSeconds)),
              Table.time(score.max(Result::firstPlanSeconds)),
              work.limit() > 0
                  ? Table.time(Math.max(0, score.max(Result::seconds) - work.limit()))
                  : "",
              String.format("%,.0f", score.mean(result -> result.iterations() / result.seconds())));
        }
      }
    }
    return table;
  }

  Table faults() {
    Table table = new Table("Runs without a valid plan", "Work", "Solver", "Instance", "Fault");
    for (Result result : board.faults()) {
      table.add(
          Work.of(result).label(), result.key().solver(), result.key().instance(), result.fault());
    }
    return table;
  }

  private static Optional<Double> bestGap(Stream<Score> scores) {
    return scores.filter(score -> !score.isEmpty()).map(Score::gap).min(Double::compare);
  }

  private static List<String> row(String first, Stream<String> middle, String last) {
    return Stream.of(Stream.of(first), middle, Stream.of(last)).flatMap(cells -> cells).toList();
  }
}
