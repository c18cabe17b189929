package io.routestream.bench.report;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.quality.Result;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Results arranged by work and solver. Sets keep the order in which they first appear. */
final class ResultIndex {
  private final List<Result> results;

  ResultIndex(Collection<Result> results) {
    this.results = List.copyOf(results);
  }

  ResultIndex only(Predicate<Result> wanted) {
    return new ResultIndex(results.stream().filter(wanted).toList());
  }

  List<ReportRow> rows() {
    List<String> sets = results.stream().map(Result::set).distinct().toList();
    return results.stream()
        .map(ReportRow::of)
        .distinct()
        .sorted(
            Comparator.comparingInt((ReportRow row) -> sets.indexOf(row.set()))
                .thenComparing(row -> row.moment() > 0)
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
  List<String> instances(ReportRow row) {
    return results.stream()
        .filter(result -> ReportRow.of(result).equals(row))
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

  /** A rival without a stream has no moments, so its solves with that limit stand in for them. */
  SolverResults results(ReportRow row, String solver) {
    SolverResults own = exactly(row, solver);
    return own.isEmpty() && isRival(solver) ? exactly(row.forRivals(), solver) : own;
  }

  private SolverResults exactly(ReportRow row, String solver) {
    return new SolverResults(
        results.stream()
            .filter(result -> !result.failed() && result.key().solver().equals(solver))
            .filter(result -> ReportRow.of(result).equals(row))
            .toList());
  }

  /** The end of the solve that a result is a moment of. */
  Result end(Result moment) {
    Result.Key key = moment.key().at(0);
    return results.stream()
        .filter(result -> result.key().equals(key))
        .findFirst()
        .orElseThrow(() -> new BenchFailure("no result for the end of " + moment.key()));
  }

  /** Whether the runs cover exactly the work's instances. Other means are not comparable. */
  boolean isComplete(ReportRow row, SolverResults runs) {
    List<String> instances = instances(row);
    return runs.instances().size() == instances.size() && runs.instances().containsAll(instances);
  }

  /** Words to add to a figure that lacks some of its row's instances, or none. */
  String shortfall(ReportRow row, SolverResults runs) {
    return isComplete(row, runs)
        ? ""
        : ", on " + runs.instances().size() + " of " + instances(row).size();
  }

  /** Our own variants that did this work. */
  List<SolverResults> variants(ReportRow row) {
    return solvers().stream()
        .filter(solver -> !isRival(solver))
        .map(solver -> results(row, solver))
        .filter(runs -> !runs.isEmpty())
        .toList();
  }

  /** The first of them. */
  Optional<SolverResults> ours(ReportRow row) {
    return variants(row).stream().findFirst();
  }

  List<SolverResults> rivals(ReportRow row) {
    return solvers().stream().filter(this::isRival).map(solver -> results(row, solver)).toList();
  }
}
