package io.routestream.bench.sheets;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Sample;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Reads a generated workbook, and one with a tenth of its rows, each time in a new JVM. */
@Command(name = "sheets", description = "The time and the memory for reading a workbook of orders.")
public final class SheetsCommand implements Callable<Integer> {
  private static final double MOST_SECONDS = 3;
  private static final double MOST_GROWTH = 12;
  private static final int WARM_READS = 4;

  /** The command line's collector. */
  private static final List<String> FOR_TIME = List.of("-XX:+UseParallelGC");

  /** A heap that grows only when it must, so that its peak is near to what the reader holds. */
  private static final List<String> FOR_MEMORY = List.of("-XX:+UseSerialGC", "-Xms8m", "-Xmn4m");

  private record Cost(double seconds, double bytes) {}

  private record Figures(double cold, double warm, double bytes) {}

  @Option(names = "--orders", description = "The orders in the larger workbook.")
  private int orders = 20_000;

  @Option(names = "--repeats", description = "How many new JVMs the median is taken from.")
  private int repeats = 3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (orders < 10 || repeats < 1) {
      throw new BenchFailure("--orders must be at least 10, and --repeats at least 1");
    }
    Path larger = Files.createTempFile("routestream-bench", ".xlsx");
    Path smaller = Files.createTempFile("routestream-bench", ".xlsx");
    try {
      Figures large = measure(larger, orders, larger);
      return report(measure(smaller, orders / 10, larger), large);
    } finally {
      Files.delete(larger);
      Files.delete(smaller);
    }
  }

  private int report(Figures small, Figures large) {
    Findings findings = new Findings("Reading a workbook of 11 columns");
    findings.note(label(orders / 10, "first read in a JVM"), MarkdownTable.time(small.cold()));
    findings.expectWithin(label(orders, "first read in a JVM"), large.cold(), MOST_SECONDS);
    findings.note(label(orders / 10, "warm"), MarkdownTable.time(small.warm()));
    findings.note(label(orders, "warm"), MarkdownTable.time(large.warm()));
    findings.note(label(orders / 10, "peak heap"), String.format("%.0f MB", small.bytes() / 1e6));
    findings.note(label(orders, "peak heap"), String.format("%.0f MB", large.bytes() / 1e6));
    expectLinear(findings, "time, first read", large.cold() / small.cold());
    expectLinear(findings, "time, warm", large.warm() / small.warm());
    expectLinear(findings, "peak heap", large.bytes() / small.bytes());
    return findings.print();
  }

  private static String label(int count, String measure) {
    return String.format("%,d orders, %s", count, measure);
  }

  private static void expectLinear(Findings findings, String measure, double growth) {
    findings.expect(
        "Ten times the rows: " + measure,
        String.format("%.1f times", growth),
        String.format("at most %.0f times", MOST_GROWTH),
        growth <= MOST_GROWTH);
  }

  /** Both sizes are warmed with the larger file, so that they run the same compiled code. */
  private Figures measure(Path file, int count, Path warmUp)
      throws IOException, InterruptedException {
    OrderWorkbook.write(file, count);
    List<Path> warmReads = new ArrayList<>(Collections.nCopies(WARM_READS, warmUp));
    warmReads.addAll(Collections.nCopies(WARM_READS, file));
    Sample cold = new Sample();
    Sample warm = new Sample();
    for (int i = 0; i < repeats; i++) {
      cold.add(read(List.of(file), count, FOR_TIME).seconds());
      warm.add(read(warmReads, count, FOR_TIME).seconds());
    }
    double bytes = read(List.of(file), count, FOR_MEMORY).bytes();
    return new Figures(cold.median(), warm.median(), bytes);
  }

  private static Cost read(List<Path> files, int count, List<String> flags)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), OneRead.class.getName()));
    files.forEach(file -> command.add(file.toString()));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String[] figures =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .strip()
            .split(" ", -1);
    if (process.waitFor() != 0 || !figures[0].equals(Integer.toString(count))) {
      throw new BenchFailure("the workbook was not read as " + count + " stops");
    }
    return new Cost(Double.parseDouble(figures[1]), Double.parseDouble(figures[2]));
  }
}
