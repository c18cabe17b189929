package io.routestream.bench.quality;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Merit;
import io.routestream.bench.harness.PlanArrival;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A CSV file of results that only grows. Several threads and processes may append to it. */
public final class ResultsFile {
  private static final String HEADER =
      "set,instance,solver,rival,limit,moment,seed,best_known,cost,seconds,first_plan_seconds,iterations,fault,"
          + "best_known_vehicles,unassigned_priority,unassigned,vehicles,balanced,balance_cost,longest_over_shortest,first_plan_server_seconds,arrivals";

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
        FileChannel.open(
            path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      file.lock(); // Released with the channel.
      if (file.size() > 0 && !hasHeader(file)) {
        throw new BenchFailure(path + " has other columns than are written now; use a new file");
      }
      file.position(file.size());
      StringBuilder text = new StringBuilder(file.size() == 0 ? HEADER + "\n" : "");
      results.forEach(result -> text.append(format(result)).append('\n'));
      file.write(StandardCharsets.UTF_8.encode(text.toString()));
    }
  }

  private static boolean hasHeader(FileChannel file) throws IOException {
    ByteBuffer start = ByteBuffer.allocate(HEADER.length());
    file.read(start, 0);
    return start.flip().equals(StandardCharsets.UTF_8.encode(HEADER));
  }

  private static String format(Result result) {
    Result.Key key = result.key();
    Merit merit = result.plan().merit();
    return CSVFormat.DEFAULT.format(
        result.set(),
        key.instance(),
        key.solver(),
        result.rival(),
        plain(key.limit()),
        plain(key.moment()),
        key.seed(),
        plain(result.bestKnown()),
        plain(merit.cost()),
        plain(result.seconds()),
        plain(result.solve().firstPlanSeconds()),
        plain(result.solve().iterations()),
        result.fault(),
        result.bestKnownVehicles(),
        merit.unassignedPriority(),
        merit.unassigned(),
        merit.vehicles(),
        result.plan().balanced(),
        plain(result.plan().balanceCost()),
        plain(result.plan().longestOverShortest()),
        plain(result.solve().firstPlanServerSeconds()),
        result.solve().arrivals().stream()
            .map(ResultsFile::format)
            .collect(Collectors.joining(" ")));
  }

  private static String format(PlanArrival arrival) {
    Merit merit = arrival.merit();
    return String.format(
        "%s:%d:%d:%d:%s",
        plain(arrival.seconds()),
        merit.unassignedPriority(),
        merit.unassigned(),
        merit.vehicles(),
        plain(merit.cost()));
  }

  private static Result parse(CSVRecord row) {
    Merit merit =
        new Merit(
            Long.parseLong(cell(row, "unassigned_priority", "0")),
            Integer.parseInt(cell(row, "unassigned", "0")),
            Integer.parseInt(cell(row, "vehicles", "0")),
            number(row, "cost"));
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
        Integer.parseInt(cell(row, "best_known_vehicles", "0")),
        new PlanFigures(
            merit,
            Boolean.parseBoolean(cell(row, "balanced", "false")),
            Double.parseDouble(cell(row, "balance_cost", "0")),
            Double.parseDouble(cell(row, "longest_over_shortest", "NaN"))),
        new SolveFigures(
            number(row, "seconds"),
            number(row, "first_plan_seconds"),
            Double.parseDouble(cell(row, "first_plan_server_seconds", "NaN")),
            number(row, "iterations"),
            Stream.of(cell(row, "arrivals", "").split(" ", -1))
                .filter(text -> !text.isEmpty())
                .map(ResultsFile::arrival)
                .toList()),
        row.get("fault"));
  }

  private static PlanArrival arrival(String text) {
    String[] parts = text.split(":", -1);
    if (parts.length != 5) {
      throw new IllegalArgumentException(text + " is no arrival");
    }
    return new PlanArrival(
        Double.parseDouble(parts[0]),
        new Merit(
            Long.parseLong(parts[1]),
            Integer.parseInt(parts[2]),
            Integer.parseInt(parts[3]),
            Double.parseDouble(parts[4])));
  }

  /** The files of earlier releases end with the fault. */
  private static String cell(CSVRecord row, String column, String otherwise) {
    return row.isMapped(column) && !row.get(column).isEmpty() ? row.get(column) : otherwise;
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
