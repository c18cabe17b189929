package io.routestream.service.request;

import com.google.protobuf.util.Durations;
import io.routestream.solver.Algorithm;
import io.routestream.solver.Limits;
import io.routestream.solver.Settings;
import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Start;
import io.routestream.v1.SolveOptions;
import java.time.Duration;
import java.util.Locale;

/** Reads how to search and when to stop. */
final class OptionsReader {
  private OptionsReader() {}

  static Settings read(
      Field field, SolveOptions given, Problem problem, Start start, boolean hasNow) {
    field.refuseUnknownFields(given);
    Algorithm algorithm = readAlgorithm(field.get("algorithm"), given);
    if (algorithm != Algorithm.AUTO) {
      String name = algorithm.name().toLowerCase(Locale.ROOT);
      if (hasNow) {
        field.get("algorithm").fault(name + " cannot honour a start with now: use auto");
      }
      for (Feature feature : Feature.of(problem, hasNow ? Start.NONE : start)) {
        field
            .get("algorithm")
            .fault(name + " cannot honour " + feature.description() + ": use auto");
      }
    }
    if (given.getTenureSweep() && algorithm != Algorithm.OSMAN && algorithm != Algorithm.COMBINED) {
      field.get("tenure_sweep").fault("needs the algorithm osman or combined");
    }
    int threads = (int) field.get("threads").number(given.getThreads(), Range.THREADS);
    return new Settings(
        algorithm,
        given.getTenureSweep(),
        given.getSeed(),
        Math.max(1, threads),
        readLimits(field, given));
  }

  private static Algorithm readAlgorithm(Field field, SolveOptions given) {
    return switch (given.getAlgorithm()) {
      case ALGORITHM_UNSPECIFIED, ALGORITHM_AUTO -> Algorithm.AUTO;
      case ALGORITHM_BALANCED -> Algorithm.BALANCED;
      case ALGORITHM_OSMAN -> Algorithm.OSMAN;
      case ALGORITHM_COMBINED -> Algorithm.COMBINED;
      case UNRECOGNIZED -> {
        field.refuseUnknownValue(given.getAlgorithmValue());
        yield Algorithm.AUTO;
      }
    };
  }

  private static Limits readLimits(Field field, SolveOptions given) {
    if (given.hasIterationLimit() && given.getIterationLimit() < 1) {
      field.get("iteration_limit").fault("must be at least 1, but is " + given.getIterationLimit());
    }
    return new Limits(
        given.hasTimeLimit() ? readDuration(field.get("time_limit"), given.getTimeLimit()) : null,
        given.hasIterationLimit() ? given.getIterationLimit() : null,
        given.hasStallLimit()
            ? readDuration(field.get("stall_limit"), given.getStallLimit())
            : null,
        given.hasTargetCost()
            ? field.get("target_cost").number(given.getTargetCost(), Range.LIMIT)
            : null,
        given.hasMinGain() ? readMinGain(field.get("min_gain"), given.getMinGain()) : null,
        null);
  }

  private static double readMinGain(Field field, double given) {
    if (!(given > 0 && given < 1)) {
      field.fault("must be a share above 0 and below 1, such as 0.005 for 0.5%, but is " + given);
    }
    return given;
  }

  private static Duration readDuration(Field field, com.google.protobuf.Duration given) {
    field.refuseUnknownFields(given);
    if (!Durations.isValid(given) || !Durations.isPositive(given)) {
      field.fault("must be a valid duration above zero; leave it out for no such rule");
      return Duration.ZERO;
    }
    return Duration.ofSeconds(given.getSeconds(), given.getNanos());
  }
}
