package io.routestream.cli;

import com.google.gson.JsonObject;
import io.routestream.v1.EndReason;
import io.routestream.v1.Plan;
import io.routestream.v1.Update;
import java.io.PrintWriter;

/** Progress for programs: a JSON object on a line of its own for each plan received. */
final class ProgressJson implements Progress {
  private final PrintWriter err;

  ProgressJson(PrintWriter err) {
    this.err = err;
  }

  @Override
  public void show(Update update) {
    if (!update.hasPlan()) {
      return;
    }
    Plan plan = update.getPlan();
    JsonObject line = new JsonObject();
    line.addProperty("elapsedSeconds", Words.seconds(update.getElapsed()));
    line.addProperty("stage", Words.of(update.getStage()));
    line.addProperty("cost", plan.getCost());
    line.addProperty("routes", plan.getRouteCount());
    line.addProperty("unassigned", plan.getUnassignedRequiredCount());
    if (plan.getUnassignedPriority() > 0) {
      line.addProperty("unassignedPriority", plan.getUnassignedPriority());
    }
    line.addProperty("iterations", update.getIterations());
    if (update.hasExpectedGain()) {
      line.addProperty("expectedGain", update.getExpectedGain());
    }
    if (update.getRevision() > 0) {
      line.addProperty("revision", update.getRevision());
    }
    line.addProperty("solveId", update.getSolveId());
    if (update.getEndReason() != EndReason.END_REASON_UNSPECIFIED) {
      line.addProperty("endReason", Words.of(update.getEndReason()));
    }
    err.print(line + "\n");
    err.flush();
  }
}
