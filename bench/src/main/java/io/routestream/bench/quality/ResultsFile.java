package io.routestream.bench.quality;

import io.routestream.bench.harness.BenchFailure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A CSV file of results that only grows. Several threads and processes may append to it. */
public final class ResultsFile {
  private static final String HEADER =
      "set,instance,solver,rival,limit,moment,seed,best_known,cost,seconds,first_plan_seconds,iterations,fault";

  private final Path path;

  public ResultsFile(Path path) {
    this.path = path;
  }

  /**
   * The results by what was run, in the file's order. Of two for the same run, the later counts.
   */
  public Map<Result.Key, Result> read() throws IOException {
    Map<Result.Key, Result> results = new LinkedHashMap<>();
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser rows = CSVParser.parse(path, StandardCharsets.UTF_8, format)) {
      for (CSVRecord row : rows) {
        Result result = parse(row);
        results.put(result.key(), result);
      }
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new BenchFailure(path + " is no file of results", e);
    }
    return results;
  }

  /** Appends the results in one piece. The file and its header are made if need be. */
  synchronized void append(List<Result> results) throws IOException {
    Files.createDirectories(path.toAbsolutePath().resolveSibling(""));
    try (FileChannel file =
        FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
      file.lock(); // Released with the channel.
      StringBuilder text = new StringBuilder(file.size() == 0 ? HEADER + "\n" : "");
      results.forEach(result -> text.append(format(result)).append('\n'));
      file.write(StandardCharsets.UTF_8.encode(text.toString()));
    }
  }

  private static String format(Result result) {
    Result.Key key = result.key();
    return CSVFormat.DEFAULT.format(
        result.set(),
        key.instance(),
        key.solver(),
        result.rival(),
        plain(key.limit()),
        plain(key.moment()),
        key.seed(),
        plain(result.bestKnown()),
        plain(result.cost()),
        plain(result.seconds()),
        plain(result.firstPlanSeconds()),
        plain(result.iterations()),
        result.fault());
  }

  private static Result parse(CSVRecord row) {
    return new Result(
        new Result.Key(
            row.get("instance"),
            row.get("solver"),
            number(row, "limit"),
            number(row, "moment"),
            Long.parseLong(row.get("seed"))),
        row.get("set"),
        Boolean.parseBoolean(row.get("rival")),
        number(row, "best_known"),
        number(row, "cost"),
        number(row, "seconds"),
        number(row, "first_plan_seconds"),
        number(row, "iterations"),
        row.get("fault"));
  }

  /** A number without exponent or trailing zeros, and nothing for NaN. */
  public static String plain(double value) {
    return Double.isNaN(value)
        ? ""
        : BigDecimal.valueOf(value)
            .setScale(4, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString();
  }

  private static double number(CSVRecord row, String column) {
    return row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column));
  }
}
