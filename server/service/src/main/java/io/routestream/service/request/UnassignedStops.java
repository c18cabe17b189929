package io.routestream.service.request;

import io.routestream.solver.evaluation.FleetShortfall;
import io.routestream.solver.evaluation.Infeasibility;
import io.routestream.solver.evaluation.InfeasibilityProofs;
import io.routestream.solver.model.Stop;
import io.routestream.v1.UnassignedReason;
import io.routestream.v1.UnassignedStop;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Says why a stop is on no route. The answer depends on the problem alone, so it is worked out once
 * for all of a solve's plans. Safe for all threads.
 */
final class UnassignedStops {
  private final NamedProblem problem;
  private final Descriptions descriptions;
  private final InfeasibilityProofs proofs;
  private final Map<Integer, UnassignedStop> explained = new ConcurrentHashMap<>();
  private @Nullable String noRoom;

  UnassignedStops(NamedProblem problem) {
    this.problem = problem;
    this.descriptions = new Descriptions(problem);
    this.proofs = new InfeasibilityProofs(problem.model(), problem.shortCuts());
  }

  UnassignedStop explain(int stop) {
    return explained.computeIfAbsent(stop, this::workOut);
  }

  private UnassignedStop workOut(int stop) {
    UnassignedStop.Builder message =
        UnassignedStop.newBuilder().setStopId(problem.stops().get(stop));
    Stop wanted = problem.model().stops().get(stop);
    Infeasibility infeasibility = proofs.find(stop);
    if (infeasibility != null) {
      message
          .setReason(Descriptions.reason(infeasibility))
          .setDescription(descriptions.describe(infeasibility, stop));
    } else if (wanted.required()) {
      message.setReason(UnassignedReason.UNASSIGNED_REASON_NO_ROOM).setDescription(noRoom());
    } else {
      String penalty = Text.number(wanted.penalty());
      message
          .setReason(UnassignedReason.UNASSIGNED_REASON_NOT_WORTHWHILE)
          .setDescription("no way was found to serve it for less than its penalty of " + penalty);
    }
    return message.build();
  }

  private synchronized String noRoom() {
    if (noRoom == null) {
      noRoom =
          FleetShortfall.of(problem.model()).stream()
              .map(shortfall -> "; " + descriptions.describe(shortfall))
              .collect(Collectors.joining("", "no room found", ""));
    }
    return noRoom;
  }
}
