package io.routestream.bench.problem;

import io.routestream.cli.format.ProblemFile;
import io.routestream.cli.format.ProblemFiles;
import io.routestream.cli.format.ReadOptions;
import java.nio.file.Path;

/**
 * A problem file with the best cost known for it.
 *
 * @param rounding the convention under which that cost was found, as {@code --rounding} names it
 */
public record BenchInstance(Path path, String rounding, double bestKnown) {
  /** By how many percent a cost is above the best known. */
  public static double gap(double cost, double bestKnown) {
    return 100 * (cost - bestKnown) / bestKnown;
  }

  public String name() {
    return path.getFileName().toString().replaceFirst("\\.[^.]*$", "");
  }

  public ProblemFile read() {
    return ProblemFiles.read(path, ReadOptions.of("--rounding", rounding));
  }
}
