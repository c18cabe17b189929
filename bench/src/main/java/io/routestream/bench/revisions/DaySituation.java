package io.routestream.bench.revisions;

import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.Problem;
import io.routestream.v1.Start;

/** The day that a revision meets. */
enum DaySituation {
  BEFORE("Before the vans leave", true, false),
  DELIVERIES("At 10:30, deliveries", true, true),
  VISITS("At 10:30, visits without goods", false, true);

  private static final double MID_MORNING = 10.5 * 3600;

  /** A van from the depot can still reach a window that closes this late. */
  private static final double EARLIEST_CLOSE_OF_NEW_STOP = 12 * 3600;

  private final String title;
  private final boolean goods;
  private final boolean underWay;

  DaySituation(String title, boolean goods, boolean underWay) {
    this.title = title;
    this.goods = goods;
    this.underWay = underWay;
  }

  String title() {
    return title;
  }

  /** The day's stops, and then those that were added to it. */
  Problem problem(int stops, int added, long seed) {
    Problem ample = RandomProblems.timeWindows(stops + 10 * added, goods, seed);
    Problem.Builder problem = ample.toBuilder().clearStops();
    problem.addAllStops(ample.getStopsList().subList(0, stops));
    ample.getStopsList().stream()
        .skip(stops)
        .filter(stop -> stop.getTimeWindows(0).getEnd() >= EARLIEST_CLOSE_OF_NEW_STOP)
        .limit(added)
        .forEach(problem::addStops);
    return problem.build();
  }

  Start start() {
    return underWay ? Start.newBuilder().setNow(MID_MORNING).build() : Start.getDefaultInstance();
  }
}
