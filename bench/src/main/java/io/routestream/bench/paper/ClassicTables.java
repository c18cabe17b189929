package io.routestream.bench.paper;

import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Trace;
import io.routestream.bench.problem.BenchInstance;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.formats.ProblemFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Table 1: the instances of Christofides, Mingozzi and Toth, with the tenure sweep. */
final class ClassicTables {
  private record ClassicRow(
      Published.Classic paper, BenchInstance instance, List<Published.Solved> ours) {
    Published.Solved by(Method method) {
      return method.pick(ours.get(0), ours.get(1), ours.get(2));
    }
  }

  private final List<ClassicRow> rows = new ArrayList<>();

  void measure(Published.Classic paper, BenchInstance instance, PlanVerifier verifier, int threads)
      throws IOException, InterruptedException {
    ProblemFile file = instance.read();
    List<Published.Solved> ours = new ArrayList<>();
    for (Method method : Method.values()) {
      Trace trace = method.solve(verifier.client(), file.request().getProblem(), true, threads);
      double cost = verifier.verify(instance, file, instance.problem(file), trace.plan()).getCost();
      ours.add(new Published.Solved(cost, trace.plan().getRouteCount(), trace.seconds()));
    }
    rows.add(new ClassicRow(paper, instance, ours));
  }

  MarkdownTable costs() {
    MarkdownTable table =
        new MarkdownTable("Table 1: length (routes)", SideBySide.columns("Instance", "Best known"));
    for (ClassicRow row : rows) {
      table.add(
          SideBySide.cells(
              List.of(row.paper().name(), String.format("%.2f", row.instance().bestKnown())),
              method -> describe(row.by(method)),
              method -> describe(row.paper().by(method))));
    }
    table.add(
        SideBySide.cells(
            List.of("Mean gap", ""),
            method -> meanGap(rows.stream().map(row -> row.by(method)).toList()),
            method -> meanGap(rows.stream().map(row -> row.paper().by(method)).toList())));
    return table;
  }

  MarkdownTable times() {
    MarkdownTable table = new MarkdownTable("Table 1: time", SideBySide.columns("Instance"));
    for (ClassicRow row : rows) {
      table.add(
          SideBySide.cells(
              List.of(row.paper().name()),
              method -> MarkdownTable.time(row.by(method).seconds()),
              method -> SideBySide.asPublished(row.paper().by(method).seconds())));
    }
    return table;
  }

  private String meanGap(List<Published.Solved> column) {
    double sum = 0;
    for (int i = 0; i < rows.size(); i++) {
      sum += BenchInstance.gap(column.get(i).cost(), rows.get(i).instance().bestKnown());
    }
    return MarkdownTable.percent(sum / rows.size());
  }

  private static String describe(Published.Solved solved) {
    return String.format("%.1f (%d)", solved.cost(), solved.routes());
  }
}
