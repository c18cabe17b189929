package io.routestream.cli;

import io.routestream.formats.ProblemFile;
import io.routestream.formats.vroom.PlanReport;
import io.routestream.v1.Plan;
import io.routestream.v1.SolveState;
import io.routestream.v1.Update;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a stream ended.
 *
 * @param last its last message, empty if there was none
 * @param problem that of the plan's revision
 * @param best its last plan
 * @param failure what broke it, unless it ran to its end or we hung up
 */
record Outcome(Update last, ProblemFile problem, @Nullable Plan best, @Nullable Failure failure) {

  /** Writes the plan, even after a failure, and gives the exit code or throws that failure. */
  int deliver(Destination destination, Consumer<String> summaries) throws IOException {
    if (best == null) {
      throw failure != null ? failure : new Failure(Exit.FAILURE, "ended before the first plan");
    }
    Duration solving =
        Duration.ofSeconds(last.getElapsed().getSeconds(), last.getElapsed().getNanos());
    destination.write(problem, new PlanReport(best, solving));
    String ending = failure == null ? Words.ending(last.getEndReason()) : "Cut off";
    summaries.accept(
        ending
            + " after "
            + Words.time(last.getElapsed())
            + ": "
            + Words.plan(best)
            + " ("
            + problem.convention()
            + ")");
    if (failure != null) {
      throw failure;
    }
    if (last.getState() == SolveState.SOLVE_STATE_FAILED) {
      throw new Failure(Exit.FAILURE, "the solve failed on the server; see its log");
    }
    return best.getUnassignedRequiredCount() == 0 ? Exit.DONE : Exit.INFEASIBLE;
  }
}
