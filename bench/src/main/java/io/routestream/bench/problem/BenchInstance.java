package io.routestream.bench.problem;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.cli.format.ReadOptions;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A problem file with the best result known for it.
 *
 * @param rounding the convention under which that cost was found, as {@code --rounding} names it,
 *     or empty for the file's own
 * @param bestKnown the cost, or NaN if none is known
 * @param bestKnownVehicles above 0 where the fewest vehicles come before the cost
 */
public record BenchInstance(Path path, String rounding, double bestKnown, int bestKnownVehicles) {
  /** The file, or the folder's JSON files, without best-known results. */
  public static List<BenchInstance> unlisted(Path fileOrFolder) throws IOException {
    try (Stream<Path> files =
        Files.isDirectory(fileOrFolder)
            ? Files.list(fileOrFolder).filter(BenchInstance::isJson)
            : Stream.of(fileOrFolder)) {
      List<BenchInstance> found =
          files
              .filter(Files::isRegularFile)
              .sorted()
              .map(file -> new BenchInstance(file.toAbsolutePath().normalize(), "", Double.NaN, 0))
              .toList();
      if (found.isEmpty()) {
        throw new BenchFailure(fileOrFolder + " is neither a file nor a folder with JSON files");
      }
      return found;
    }
  }

  /** By how many percent a cost is above the best known. */
  public static double gap(double cost, double bestKnown) {
    return 100 * (cost - bestKnown) / bestKnown;
  }

  public String name() {
    return path.getFileName().toString().replaceFirst("\\.[^.]*$", "");
  }

  public ProblemFile read() {
    return (rounding.isEmpty() ? new ReadOptions() : ReadOptions.of("--rounding", rounding))
        .read(path);
  }

  /** The file's problem, with the objective under which the best-known result was found. */
  public Problem problem(ProblemFile file) {
    Problem.Builder problem = file.request().getProblem().toBuilder();
    if (bestKnownVehicles > 0) {
      problem.getObjectiveBuilder().setFewestVehicles(true);
    }
    return problem.build();
  }

  /** A gap to the best-known cost means nothing for a plan that serves less. */
  boolean needsEveryStop() {
    return !Double.isNaN(bestKnown);
  }

  /** The format in which a checker gets its plans. */
  PlanFormat planFormat() {
    return isJson(path) ? PlanFormat.VROOM : PlanFormat.SOL;
  }

  private static boolean isJson(Path file) {
    return file.toString().endsWith(".json");
  }
}
