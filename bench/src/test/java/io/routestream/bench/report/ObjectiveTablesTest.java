package io.routestream.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Merit;
import io.routestream.bench.harness.PlanArrival;
import io.routestream.bench.quality.PlanFigures;
import io.routestream.bench.quality.Result;
import io.routestream.bench.quality.SolveFigures;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ObjectiveTablesTest {
  private static final double UNKNOWN = Double.NaN;

  @Test
  void priorityAndUnassignedTasksOutrankCost() {
    String report =
        report(
            streamed("ours", "a", 0, new PlanArrival(1, new Merit(10, 9, 0, 900))),
            rival("a", new Merit(20, 1, 0, 100)),
            streamed("ours", "b", 0, new PlanArrival(1, new Merit(0, 2, 0, 100))),
            rival("b", new Merit(0, 1, 0, 900)),
            streamed("ours", "c", 0, costing(1, 100.0001)),
            rival("c", new Merit(0, 0, 0, 100)));

    assertThat(report)
        .contains(
            "| set, 5 s | ours | 1 | 1 | 1 |",
            "| a | ours | 1 | 5.00 s | 10 | 9 | 900 | better | 1.00 s |",
            "| b | ours | 1 | 5.00 s | 0 | 2 | 100 | **worse** |  |",
            "| c | ours | 1 | 5.00 s | 0 | 0 | 100 | equal | 1.00 s |")
        .doesNotContain("NaN", "Mean gap");
  }

  @Test
  void aRivalIsMatchedByTheFirstPlanThatIsAsGood() {
    PlanArrival cheapButIncomplete = new PlanArrival(0.1, new Merit(0, 1, 0, 50));

    assertThat(
            report(
                streamed(
                    "ours",
                    "a",
                    0,
                    cheapButIncomplete,
                    costing(0.2, 101),
                    costing(0.3, 99),
                    costing(4, 95)),
                rival("a", new Merit(0, 0, 0, 100))))
        .contains("| better by 5.00% | 300 ms |");
  }

  @Test
  void earlyPlansAreComparedWithTheirOwnSolvesLast() {
    Result solve = streamed("ours", "a", 0, costing(0.1, 120), costing(1, 102), costing(4, 100));
    Result moment =
        new Result(
            solve.key().at(1),
            "set",
            false,
            UNKNOWN,
            0,
            plan(new Merit(0, 0, 0, 102)),
            lasting(1),
            "");
    Result incomplete =
        streamed("ours", "b", 0, new PlanArrival(0.1, new Merit(0, 1, 0, 10)), costing(4, 100));

    assertThat(report(solve, moment, incomplete))
        .contains(
            "| set, 5 s, first plan | ours | 20.00% | 20.00% | 1 of 2 |",
            "| set, 5 s as it stood at 1 s | ours | 2.00% | 2.00% | 0 of 1 |");
  }

  @Test
  void theGapCountsOnlyWhereTheNumberOfVehiclesIsTheBestKnown() {
    assertThat(
            report(
                streamed("ours", "a", 10, new PlanArrival(1, new Merit(0, 0, 10, 101))),
                streamed("ours", "b", 40, new PlanArrival(1, new Merit(0, 0, 42, 80)))))
        .contains("| set, 5 s | ours | 52 | 50 | 4.00% | 1 of 2 | 1.00% |")
        .doesNotContain("Mean gap");
  }

  @Test
  void theCostOfABalanceLeavesOutItsOwnTerm() {
    PlanFigures even = new PlanFigures(new Merit(0, 0, 0, 110), true, 7, 1.08);
    Result balanced = new Result(key("even", "a"), "set", false, UNKNOWN, 0, even, lasting(5), "");

    assertThat(report(streamed("ours", "a", 0, costing(1, 100)), balanced))
        .contains(
            "| set, 5 s | ours | 2.000 | 2.000 | 0.0 | 100 |  |",
            "| set, 5 s | even | 1.080 | 1.080 | 0.0 | 103 | 3.00% |");
  }

  @Test
  void ourSpeedIsGivenOverTheBaselines() {
    Result ours = streamed("ours", "a", 0, costing(0.1, 100));
    SolveFigures slower = new SolveFigures(5, 0.2, UNKNOWN, 4000, List.of(costing(0.2, 100)));
    Result baseline =
        new Result(key("Baseline", "a"), "set", true, UNKNOWN, 0, ours.plan(), slower, "");

    assertThat(report(ours, baseline))
        .contains(
            "| set, 5 s | ours | 100 ms | 100 ms | 50 ms | 0.0 ms | 1,000 | 1.25 |",
            "| set, 5 s, a | Baseline | 200 ms | 200 ms |  | 0.0 ms | 800 |  |");
  }

  private static String report(Result... results) {
    return new Report(new ResultIndex(List.of(results)), true)
        .tables().stream().map(MarkdownTable::toString).collect(Collectors.joining());
  }

  /** A solve of 5 s and 5,000 iterations. With best-known vehicles, the best-known cost is 100. */
  private static Result streamed(
      String solver, String instance, int bestKnownVehicles, PlanArrival... arrivals) {
    return new Result(
        key(solver, instance),
        "set",
        false,
        bestKnownVehicles > 0 ? 100 : UNKNOWN,
        bestKnownVehicles,
        plan(arrivals[arrivals.length - 1].merit()),
        new SolveFigures(5, arrivals[0].seconds(), 0.05, 5000, List.of(arrivals)),
        "");
  }

  private static Result rival(String instance, Merit merit) {
    return new Result(
        key("rival", instance), "set", true, UNKNOWN, 0, plan(merit), lasting(60), "");
  }

  private static Result.Key key(String solver, String instance) {
    return new Result.Key(instance, solver, 5, 0, 1);
  }

  private static PlanArrival costing(double seconds, double cost) {
    return new PlanArrival(seconds, new Merit(0, 0, 0, cost));
  }

  private static PlanFigures plan(Merit merit) {
    return new PlanFigures(merit, false, 0, 2);
  }

  private static SolveFigures lasting(double seconds) {
    return new SolveFigures(seconds, UNKNOWN, UNKNOWN, UNKNOWN, List.of());
  }
}
