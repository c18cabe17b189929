package io.routestream.bench.report;

import io.routestream.bench.quality.Result;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Results arranged by work and solver. Sets keep the order in which they first appear. */
final class ResultIndex {
  private final List<Result> results;

  ResultIndex(Collection<Result> results) {
    this.results = List.copyOf(results);
  }

  List<ReportRow> works() {
    List<String> sets = results.stream().map(Result::set).distinct().toList();
    return results.stream()
        .map(ReportRow::of)
        .distinct()
        .sorted(
            Comparator.comparingInt((ReportRow work) -> sets.indexOf(work.set()))
                .thenComparing(work -> work.moment() > 0)
                .thenComparingDouble(ReportRow::limit)
                .thenComparingDouble(ReportRow::moment))
        .toList();
  }

  /** Ours as they first appear, then the rivals by name. */
  List<String> solvers() {
    return results.stream()
        .sorted(Comparator.comparing(result -> result.rival() ? result.key().solver() : ""))
        .map(result -> result.key().solver())
        .distinct()
        .toList();
  }

  boolean isRival(String solver) {
    return results.stream()
        .anyMatch(result -> result.rival() && result.key().solver().equals(solver));
  }

  /** All that any solver tried, with numbers in their names in numerical order. */
  List<String> instances(ReportRow work) {
    return results.stream()
        .filter(result -> ReportRow.of(result).equals(work))
        .map(result -> result.key().instance())
        .distinct()
        .sorted(Comparator.comparing(ResultIndex::padded))
        .toList();
  }

  private static String padded(String name) {
    return name.replaceAll("\\d+", "000000$0").replaceAll("0*(\\d{7})", "$1");
  }

  List<Result> faults() {
    return results.stream().filter(Result::failed).toList();
  }

  SolverResults score(ReportRow work, String solver) {
    ReportRow compared = isRival(solver) ? work.forRivals() : work;
    return new SolverResults(
        results.stream()
            .filter(result -> !result.failed() && result.key().solver().equals(solver))
            .filter(result -> ReportRow.of(result).equals(compared))
            .toList());
  }

  /** Whether a score covers exactly the work's instances. Other means are not comparable. */
  boolean isComplete(ReportRow work, SolverResults score) {
    List<String> instances = instances(work);
    return score.instances().size() == instances.size() && score.instances().containsAll(instances);
  }

  /** The first of our own variants that did this work. */
  Optional<SolverResults> ours(ReportRow work) {
    return solvers().stream()
        .filter(solver -> !isRival(solver))
        .map(solver -> score(work, solver))
        .filter(score -> !score.isEmpty())
        .findFirst();
  }

  List<SolverResults> rivals(ReportRow work) {
    return solvers().stream().filter(this::isRival).map(solver -> score(work, solver)).toList();
  }
}
