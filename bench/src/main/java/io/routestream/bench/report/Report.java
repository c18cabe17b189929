package io.routestream.bench.report;

import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.quality.Result;
import java.util.ArrayList;
import java.util.List;

/** Chooses the tables that suit the results. */
record Report(ResultIndex index, boolean byInstance) {
  /** The results that their gap to a best-known cost ranks. */
  ResultIndex rankedByGap() {
    return index.only(run -> !Double.isNaN(run.bestKnown()) && run.bestKnownVehicles() == 0);
  }

  /** The summaries, and then the details. Tables without a line are left out. */
  List<MarkdownTable> tables() {
    GapTables gaps = new GapTables(rankedByGap());
    VehicleTables vehicles = new VehicleTables(index.only(run -> run.bestKnownVehicles() > 0));
    MeritTables merits = new MeritTables(index.only(run -> Double.isNaN(run.bestKnown())));
    TimingTables timings = new TimingTables(index);
    List<MarkdownTable> tables =
        new ArrayList<>(
            List.of(
                gaps.means(),
                gaps.losses(),
                vehicles.totals(),
                merits.verdicts(),
                BalanceTable.of(index),
                timings.timing(false),
                timings.earlyPlans(),
                faults()));
    merits.index().rows().forEach(row -> tables.add(merits.runs(row)));
    if (byInstance) {
      gaps.index().rows().forEach(row -> tables.add(gaps.byInstance(row)));
      vehicles.index().rows().forEach(row -> tables.add(vehicles.byInstance(row)));
      tables.add(timings.timing(true));
    }
    return tables.stream().filter(table -> !table.isEmpty()).toList();
  }

  private MarkdownTable faults() {
    MarkdownTable table =
        new MarkdownTable("Runs without a valid plan", "Work", "Solver", "Instance", "Fault");
    for (Result result : index.faults()) {
      table.add(
          ReportRow.of(result).label(),
          result.key().solver(),
          result.key().instance(),
          result.fault());
    }
    return table;
  }
}
