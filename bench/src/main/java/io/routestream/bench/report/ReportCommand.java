package io.routestream.bench.report;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.quality.Result;
import io.routestream.bench.quality.ResultsFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code report} subcommand. */
@Command(name = "report", description = "Turns the results of quality into tables and a chart.")
public final class ReportCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "CSV",
      description = "Of two results for the same run, the later counts.")
  List<Path> files = List.of();

  @Option(names = "--by-instance", description = "Add a table of instances for each row.")
  boolean byInstance;

  @Option(
      names = "--chart",
      paramLabel = "SVG",
      description = "Draw gap against time into this file.")
  @Nullable Path chart;

  @Option(
      names = "--chart-set",
      paramLabel = "NAME",
      description = "The set to draw. Default: the first.")
  @Nullable String chartSet;

  @Override
  public Integer call() throws IOException {
    Map<Result.Key, Result> results = new LinkedHashMap<>();
    for (Path file : files) {
      results.putAll(new ResultsFile(file).read());
    }
    if (results.isEmpty()) {
      throw new BenchFailure("no results in " + files);
    }
    Report report = new Report(new ResultIndex(results.values()), byInstance);
    report.tables().forEach(System.out::println);
    if (chart != null) {
      ResultIndex index = report.rankedByGap();
      if (index.rows().isEmpty()) {
        throw new BenchFailure("a chart needs results that their gap to a best-known cost ranks");
      }
      Files.writeString(
          chart,
          new GapChart(index, chartSet != null ? chartSet : index.rows().get(0).set()).svg());
    }
    return 0;
  }
}
