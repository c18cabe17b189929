package io.routestream.bench.problem;

import io.routestream.bench.harness.BenchFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A tab-separated table of instance, rounding and cost, under a header. A fourth cell is the number
 * of vehicles, where the fewest come first. Files are matched by name.
 */
public final class BestKnown {
  private final Path source;
  private final Map<Path, BenchInstance> byFileName = new HashMap<>();

  public BestKnown(Path source) throws IOException {
    this.source = source;
    List<String> lines = Files.readAllLines(source);
    for (int i = 1; i < lines.size(); i++) {
      String[] cells = lines.get(i).strip().split("\t", -1);
      String vehicles = cells.length == 4 ? cells[3] : "0";
      if ((cells.length == 3 || cells.length == 4)
          && vehicles.matches("\\d{1,9}")
          && cells[2].matches("\\d+(\\.\\d*)?")) {
        Path name = Path.of(cells[0]).getFileName();
        byFileName.put(
            name,
            new BenchInstance(
                name, cells[1], Double.parseDouble(cells[2]), Integer.parseInt(vehicles)));
      } else if (!lines.get(i).isBlank()) {
        throw new BenchFailure(
            source
                + ", line "
                + (i + 1)
                + ": expected instance, rounding, cost and perhaps vehicles");
      }
    }
  }

  /** The file as an instance. It must be in the table. */
  public BenchInstance instance(Path file) {
    BenchInstance listed = byFileName.get(file.getFileName());
    if (!Files.isRegularFile(file)) {
      throw new BenchFailure(file + " is no file");
    }
    if (listed == null) {
      throw new BenchFailure(file + " is not in " + source);
    }
    return new BenchInstance(
        file.toAbsolutePath().normalize(),
        listed.rounding(),
        listed.bestKnown(),
        listed.bestKnownVehicles());
  }

  /** The file, or all the folder's files that are in the table. */
  public List<BenchInstance> instances(Path fileOrFolder) throws IOException {
    if (!Files.isDirectory(fileOrFolder)) {
      return List.of(instance(fileOrFolder));
    }
    try (Stream<Path> files = Files.list(fileOrFolder)) {
      List<BenchInstance> found =
          files
              .filter(file -> byFileName.containsKey(file.getFileName()))
              .sorted()
              .map(this::instance)
              .toList();
      if (found.isEmpty()) {
        throw new BenchFailure("no file of " + fileOrFolder + " is in " + source);
      }
      return found;
    }
  }
}
