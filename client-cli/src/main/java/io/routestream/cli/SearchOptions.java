package io.routestream.cli;

import com.google.protobuf.Duration;
import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Shares;
import io.routestream.v1.Algorithm;
import io.routestream.v1.SolveOptions;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that say how to search and when to stop. Each overrides what the file says. */
final class SearchOptions {
  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      converter = AlgorithmName.class,
      description = "auto, balanced, osman or combined. Default: auto.")
  private @Nullable Algorithm algorithm;

  @Option(
      names = "--tenure-sweep",
      description = "With osman or combined: search once for each tabu tenure.")
  private boolean tenureSweep;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "Stop after this long, such as 500ms, 10s or 2m. Default: to suit the size.")
  private @Nullable Duration timeLimit;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "Stop after this many iterations. The plan is then reproducible.")
  private @Nullable Long iterations;

  @Option(
      names = "--stall",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "Stop after this long without a better plan.")
  private @Nullable Duration stall;

  @Option(
      names = "--target-cost",
      paramLabel = "X",
      description = "Stop at a plan that costs this or less.")
  private @Nullable Double targetCost;

  @Option(
      names = "--min-gain",
      paramLabel = "SHARE",
      converter = GainShare.class,
      description =
          "Stop once solving ten times as long is estimated to save less than this, such as 0.5%%.")
  private @Nullable Double minGain;

  @Option(
      names = "--revision-wait",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "After each search, stay open this long for a revision. Default: end at once.")
  private @Nullable Duration revisionWait;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the search. Default: 0.")
  private @Nullable Long seed;

  @Option(names = "--threads", paramLabel = "N", description = "Search threads. Default: 1.")
  private @Nullable Integer threads;

  void applyTo(SolveOptions.Builder options) {
    if (algorithm != null) {
      options.setAlgorithm(algorithm);
    }
    if (tenureSweep) {
      options.setTenureSweep(true);
    }
    if (timeLimit != null) {
      options.setTimeLimit(timeLimit);
    }
    if (iterations != null) {
      requirePositive("--iterations", iterations);
      options.setIterationLimit(iterations);
    }
    if (stall != null) {
      options.setStallLimit(stall);
    }
    if (targetCost != null) {
      options.setTargetCost(targetCost);
    }
    if (minGain != null) {
      options.setMinGain(minGain);
    }
    if (revisionWait != null) {
      options.setRevisionWait(revisionWait);
    }
    if (seed != null) {
      options.setSeed(seed);
    }
    if (threads != null) {
      requirePositive("--threads", threads);
      options.setThreads(threads);
    }
  }

  private static void requirePositive(String flag, long value) {
    if (value < 1) {
      throw new Failure(Exit.BAD_INPUT, flag + " must be at least 1");
    }
  }

  static final class GainShare implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      try {
        return Shares.parse(text);
      } catch (BadInput e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  static final class AlgorithmName implements ITypeConverter<Algorithm> {
    @Override
    public Algorithm convert(String name) {
      return switch (name.toLowerCase(Locale.ROOT)) {
        case "auto" -> Algorithm.ALGORITHM_AUTO;
        case "balanced" -> Algorithm.ALGORITHM_BALANCED;
        case "osman" -> Algorithm.ALGORITHM_OSMAN;
        case "combined" -> Algorithm.ALGORITHM_COMBINED;
        default -> throw new TypeConversionException("expected auto, balanced, osman or combined");
      };
    }
  }
}
