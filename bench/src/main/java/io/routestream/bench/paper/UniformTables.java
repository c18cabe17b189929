package io.routestream.bench.paper;

import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Trace;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Tables 2 and 3: random problems, one tenure, one thread. */
final class UniformTables {
  /** The level at which the paper calls an advantage confirmed. */
  private static final double SIGNIFICANCE = 0.005;

  private record Run(double ratio, double seconds) {}

  /** One problem, solved by each method. */
  private record Draw(Run osman, Run balanced, Run combined) {
    Run by(Method method) {
      return method.pick(osman, balanced, combined);
    }
  }

  private record UniformRow(Published.Uniform paper, List<Draw> draws) {
    List<String> label() {
      return List.of(paper.stops() + " (" + paper.capacity() + ")", String.valueOf(draws.size()));
    }

    double mean(Method method, ToDoubleFunction<Run> figure) {
      return draws.stream()
          .map(draw -> draw.by(method))
          .mapToDouble(figure)
          .average()
          .orElseThrow();
    }

    SignTest againstOsman(Method method) {
      SignTest test = SignTest.EMPTY;
      for (Draw draw : draws) {
        test = test.with(draw.by(method).ratio(), draw.osman().ratio());
      }
      return test;
    }

    SignTest publishedAgainstOsman(Method method) {
      int wins = method.pick(0, paper.balancedWins(), paper.combinedWins());
      return new SignTest(wins, 0, paper.samples() - wins);
    }
  }

  private final List<UniformRow> rows = new ArrayList<>();

  void measure(
      Published.Uniform paper, int samples, SplittableRandom seeds, PlanVerifier verifier) {
    List<Draw> draws = new ArrayList<>();
    for (int i = 0; i < samples; i++) {
      Problem problem = RandomProblems.uniform(paper.stops(), paper.capacity(), seeds.nextLong());
      List<Run> runs =
          Stream.of(Method.values()).map(method -> run(method, problem, verifier)).toList();
      draws.add(new Draw(runs.get(0), runs.get(1), runs.get(2)));
    }
    rows.add(new UniformRow(paper, draws));
  }

  private static Run run(Method method, Problem problem, PlanVerifier verifier) {
    Trace trace = method.solve(verifier.client(), problem, false, 1);
    return new Run(
        verifier.verify(problem, trace.plan()).getCost() / LowerBound.of(problem), trace.seconds());
  }

  MarkdownTable ratios() {
    MarkdownTable table =
        new MarkdownTable(
            "Table 2: mean length over the lower bound",
            SideBySide.columns("Stops (capacity)", "Samples"));
    for (UniformRow row : rows) {
      table.add(
          SideBySide.cells(
              row.label(),
              method -> String.format("%.3f", row.mean(method, Run::ratio)),
              method -> String.format("%.2f", row.paper().by(method).ratio())));
    }
    return table;
  }

  MarkdownTable times() {
    MarkdownTable table =
        new MarkdownTable("Table 2: mean time", SideBySide.columns("Stops (capacity)", "Samples"));
    for (UniformRow row : rows) {
      table.add(
          SideBySide.cells(
              row.label(),
              method -> MarkdownTable.time(row.mean(method, Run::seconds)),
              method -> SideBySide.asPublished(row.paper().by(method).seconds())));
    }
    return table;
  }

  MarkdownTable signTests() {
    MarkdownTable table =
        new MarkdownTable(
            "Table 3: wins-ties-losses against Osman, with the sign test (bold: p below "
                + SIGNIFICANCE
                + ")",
            "Stops (capacity)",
            "Samples",
            "Balanced",
            "Paper",
            "Combined",
            "Paper");
    for (UniformRow row : rows) {
      List<String> cells = new ArrayList<>(row.label());
      for (Method method : List.of(Method.BALANCED, Method.COMBINED)) {
        cells.add(describe(row.againstOsman(method)));
        cells.add(describe(row.publishedAgainstOsman(method)));
      }
      table.add(cells);
    }
    return table;
  }

  private static String describe(SignTest test) {
    String p = test.p() < 0.001 ? "p below 0.001" : String.format("p = %.3f", test.p());
    String text = test.wins() + "-" + test.ties() + "-" + test.losses() + ", " + p;
    return test.p() < SIGNIFICANCE ? "**" + text + "**" : text;
  }
}
