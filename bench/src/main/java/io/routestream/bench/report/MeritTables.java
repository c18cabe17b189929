package io.routestream.bench.report;

import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Merit;
import io.routestream.bench.problem.BenchInstance;
import io.routestream.bench.quality.Result;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The tables for instances without a best-known cost, where plans are compared by merit. */
record MeritTables(ResultIndex index) {
  private enum Verdict {
    BETTER,
    EQUAL,
    WORSE;

    static Verdict of(Merit ours, Merit theirs) {
      if (!ours.matches(theirs)) {
        return WORSE;
      }
      return theirs.matches(ours) ? EQUAL : BETTER;
    }
  }

  /**
   * Every run of one row. Each of ours is compared with the best of the rivals' on its instance.
   */
  MarkdownTable runs(ReportRow row) {
    MarkdownTable table =
        new MarkdownTable(
            row.label() + ": by priority, then unassigned, then cost",
            "Instance",
            "Solver",
            "Seed",
            "Time",
            "Priority left out",
            "Unassigned",
            "Cost",
            "Against the best rival",
            "Matched after");
    for (String instance : index.instances(row)) {
      Optional<Merit> best = bestRival(row, instance);
      for (String solver : index.solvers()) {
        for (Result run : index.results(row, solver).on(instance).results()) {
          Optional<Merit> target = best.filter(merit -> !run.rival());
          Merit merit = run.plan().merit();
          table.add(
              instance,
              solver,
              Long.toString(run.key().seed()),
              MarkdownTable.time(run.seconds()),
              String.format("%,d", merit.unassignedPriority()),
              Integer.toString(merit.unassigned()),
              String.format("%,.0f", run.cost()),
              target.map(theirs -> describe(merit, theirs)).orElse(""),
              target.flatMap(run.solve()::secondsToMatch).map(MarkdownTable::time).orElse(""));
        }
      }
    }
    return table;
  }

  MarkdownTable verdicts() {
    MarkdownTable table =
        new MarkdownTable(
            "Our runs against the best rival's plan", "Work", "Solver", "Better", "Equal", "Worse");
    for (ReportRow row : index.rows()) {
      for (String solver : index.solvers()) {
        List<Verdict> verdicts =
            index.results(row, solver).results().stream()
                .filter(run -> !run.rival())
                .flatMap(run -> verdict(row, run).stream())
                .toList();
        if (!verdicts.isEmpty()) {
          table.add(
              row.label(),
              solver,
              count(verdicts, Verdict.BETTER),
              count(verdicts, Verdict.EQUAL),
              count(verdicts, Verdict.WORSE));
        }
      }
    }
    return table;
  }

  private static String count(List<Verdict> verdicts, Verdict wanted) {
    return Long.toString(verdicts.stream().filter(wanted::equals).count());
  }

  private Optional<Verdict> verdict(ReportRow row, Result run) {
    return bestRival(row, run.key().instance()).map(best -> Verdict.of(run.plan().merit(), best));
  }

  private Optional<Merit> bestRival(ReportRow row, String instance) {
    return index.rivals(row).stream()
        .flatMap(rival -> rival.on(instance).results().stream())
        .map(run -> run.plan().merit())
        .min(Comparator.naturalOrder());
  }

  private static String describe(Merit ours, Merit theirs) {
    Verdict verdict = Verdict.of(ours, theirs);
    if (verdict == Verdict.EQUAL) {
      return "equal";
    }
    String word = verdict == Verdict.BETTER ? "better" : "**worse**";
    if (!ours.differsOnlyInCost(theirs)) {
      return word;
    }
    double percent = Math.abs(BenchInstance.gap(ours.cost(), theirs.cost()));
    return word + " by " + MarkdownTable.percent(percent);
  }
}
