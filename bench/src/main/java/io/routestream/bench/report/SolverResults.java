package io.routestream.bench.report;

import io.routestream.bench.quality.Result;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** One solver's verified results for one piece of work. */
record SolverResults(List<Result> results) {
  boolean isEmpty() {
    return results.isEmpty();
  }

  Set<String> instances() {
    return results.stream().map(result -> result.key().instance()).collect(Collectors.toSet());
  }

  long seeds() {
    return results.stream().map(result -> result.key().seed()).distinct().count();
  }

  SolverResults on(String instance) {
    return new SolverResults(
        results.stream().filter(result -> result.key().instance().equals(instance)).toList());
  }

  double gap() {
    return mean(Result::gap);
  }

  double seconds() {
    return mean(Result::seconds);
  }

  /** Whether these are solves with a stream, which tells of first plans and iterations. */
  boolean streamed() {
    return !isEmpty()
        && results.stream().noneMatch(result -> Double.isNaN(result.solve().iterations()));
  }

  double iterationsPerSecond() {
    return mean(result -> result.solve().iterationsPerSecond());
  }

  /** The sum over the instances of the mean over seeds. */
  double total(ToDoubleFunction<Result> figure) {
    return mean(figure) * instances().size();
  }

  double max(ToDoubleFunction<Result> figure) {
    return results.stream().mapToDouble(figure).max().orElseThrow();
  }

  /** Over seeds first, so that an instance with more runs weighs no more. */
  double mean(ToDoubleFunction<Result> figure) {
    return instances().stream()
        .mapToDouble(
            instance -> on(instance).results().stream().mapToDouble(figure).average().orElseThrow())
        .average()
        .orElseThrow();
  }
}
