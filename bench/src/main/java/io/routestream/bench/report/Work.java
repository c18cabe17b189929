package io.routestream.bench.report;

import io.routestream.bench.quality.Result;
import io.routestream.bench.quality.ResultsFile;

/** A row of the report: a set at a time limit or, with a moment above 0, as it stood then. */
record Work(String set, double limit, double moment) {
  static Work of(Result result) {
    return new Work(result.set(), result.key().limit(), result.key().moment());
  }

  /** What rivals are compared at: they were told the moment as their limit. */
  Work forRivals() {
    return moment > 0 ? new Work(set, moment, 0) : this;
  }

  String label() {
    String time = limit > 0 ? ResultsFile.plain(limit) + " s" : "no limit";
    return set
        + ", "
        + time
        + (moment > 0 ? " as it stood at " + ResultsFile.plain(moment) + " s" : "");
  }
}
