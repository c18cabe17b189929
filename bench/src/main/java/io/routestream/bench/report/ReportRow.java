package io.routestream.bench.report;

import io.routestream.bench.quality.Result;
import io.routestream.bench.quality.ResultsFile;

/** A row of the report: a set at a time limit or, with a moment above 0, as it stood then. */
record ReportRow(String set, double limit, double moment) {
  static ReportRow of(Result result) {
    return new ReportRow(result.set(), result.key().limit(), result.key().moment());
  }

  /** What rivals are compared at: they were told the moment as their limit. */
  ReportRow forRivals() {
    return moment > 0 ? new ReportRow(set, moment, 0) : this;
  }

  String label() {
    String time = limit > 0 ? ResultsFile.plain(limit) + " s" : "no limit";
    return set
        + ", "
        + time
        + (moment > 0 ? " as it stood at " + ResultsFile.plain(moment) + " s" : "");
  }
}
