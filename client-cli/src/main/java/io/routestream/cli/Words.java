package io.routestream.cli;

import static io.routestream.formats.input.Printable.count;

import com.google.protobuf.Duration;
import io.routestream.formats.input.Decimals;
import io.routestream.v1.EndReason;
import io.routestream.v1.Plan;
import io.routestream.v1.Solve;
import io.routestream.v1.Stage;
import io.routestream.v1.Update;
import java.util.Locale;

/** The API's values as the command line prints them. */
final class Words {
  private Words() {}

  /** STAGE_LIN_KERNIGHAN is "lin-kernighan". */
  static String of(Enum<?> value) {
    return value
        .name()
        .replaceFirst("^(STAGE|SOLVE_STATE|END_REASON|RULE)_", "")
        .replace('_', '-')
        .toLowerCase(Locale.ROOT);
  }

  static String queued(int place) {
    return "Waiting for the server, at place " + place + " in its queue";
  }

  /** The columns that begin a line of progress. */
  static String progress(double seconds, Stage stage) {
    String name = stage == Stage.STAGE_UNSPECIFIED ? "starting" : of(stage);
    return String.format(Locale.ROOT, "%8s  %-13s  ", time(seconds), name);
  }

  static String ending(EndReason reason) {
    return switch (reason) {
      case END_REASON_COMPLETED -> "Completed";
      case END_REASON_TIME_LIMIT, END_REASON_DEADLINE -> "Reached the time limit";
      case END_REASON_ITERATION_LIMIT -> "Reached the iteration limit";
      case END_REASON_STALLED -> "Stalled";
      case END_REASON_MIN_GAIN -> "Reached the minimum gain";
      case END_REASON_TARGET_COST -> "Reached the target cost";
      case END_REASON_STOPPED -> "Stopped";
      case END_REASON_CANCELLED -> "Cancelled";
      case END_REASON_SHUTDOWN -> "Ended by the server's shutdown";
      case END_REASON_UNSPECIFIED -> "Left the solve";
      case UNRECOGNIZED -> "Ended";
    };
  }

  static double seconds(Duration time) {
    return time.getSeconds() + time.getNanos() / 1e9;
  }

  static String time(Duration time) {
    return time(seconds(time));
  }

  private static String time(double seconds) {
    return String.format(Locale.ROOT, "%.2f s", seconds);
  }

  static String cost(double cost) {
    return Decimals.rounded(cost, 2);
  }

  static String plan(Plan plan) {
    return plan(plan, "");
  }

  /** The gain comes early, since a narrow terminal cuts the line off. */
  static String plan(Plan plan, String gain) {
    int unassigned = plan.getUnassignedRequiredCount();
    long priority = plan.getUnassignedPriority();
    int skipped = plan.getUnassignedOptionalCount();
    return "cost "
        + cost(plan.getCost())
        + gain
        + ", "
        + count(plan.getRouteCount(), "route")
        + (unassigned == 0 ? "" : ", " + count(unassigned, "required stop") + " unassigned")
        + (priority == 0 ? "" : " (priority " + priority + ")")
        + (skipped == 0 ? "" : ", " + count(skipped, "optional stop") + " left out");
  }

  /** What follows the cost in a line of progress. */
  static String gain(Update update) {
    return update.hasExpectedGain()
        ? String.format(Locale.ROOT, ", est. gain %.2f%%", 100 * update.getExpectedGain())
        : "";
  }

  /** Id, state, end reason, stops, seconds, cost and name; only the last can hold a space. */
  static String row(Solve solve) {
    return String.format(
            Locale.ROOT,
            "%s %-8s %-15s %6d %8.1fs %12s %s",
            solve.getId(),
            of(solve.getState()),
            solve.getEndReason() == EndReason.END_REASON_UNSPECIFIED
                ? "-"
                : of(solve.getEndReason()),
            solve.getStopCount(),
            seconds(solve.getElapsed()),
            solve.hasPlan() ? cost(solve.getPlan().getCost()) : "-",
            solve.getDisplayName())
        .stripTrailing();
  }
}
