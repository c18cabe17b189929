package io.routestream.service.redis;

import com.google.protobuf.util.Durations;
import io.routestream.service.engine.FoundPlan;
import io.routestream.v1.Algorithm;
import io.routestream.v1.Improvement;
import io.routestream.v1.Plan;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.SolveRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a solve's earlier owners have saved, and how the present one's work goes on from it. */
record Checkpoint(Solve solve, @Nullable Improvement best, List<Improvement> history) {
  /** For a solve that has only ever run here. */
  static Checkpoint none(Solve solve) {
    return new Checkpoint(
        Solve.newBuilder().setOptions(solve.getOptions()).build(), null, List.of());
  }

  Solve heading() {
    return Solve.newBuilder()
        .setId(solve.getId())
        .setOwner(solve.getOwner())
        .setCreateTime(solve.getCreateTime())
        .build();
  }

  Duration spent() {
    return Duration.ofNanos(Durations.toNanos(solve.getElapsed()));
  }

  /**
   * The request for what is left to do. The paper's algorithms take no warm start, so they begin
   * again, and the saved plan stands until they beat it.
   */
  SolveRequest remainderOf(SolveRequest request, @Nullable Plan saved) {
    SolveRequest.Builder remainder = request.toBuilder();
    SolveOptions options = request.getOptions();
    if (options.hasIterationLimit()) {
      long left = options.getIterationLimit() - solve.getIterations();
      remainder.getOptionsBuilder().setIterationLimit(Math.max(1, left));
    }
    Algorithm algorithm = options.getAlgorithm();
    if (saved != null
        && (algorithm == Algorithm.ALGORITHM_AUTO
            || algorithm == Algorithm.ALGORITHM_UNSPECIFIED)) {
      remainder.getStartBuilder().setPlan(saved);
    }
    return remainder.build();
  }

  /** The whole solve, given the part that runs here. The engine's clock counts both already. */
  Solve continued(Solve here) {
    Solve.Builder whole =
        here.toBuilder()
            .setOptions(solve.getOptions())
            .setIterations(solve.getIterations() + here.getIterations());
    if (!here.hasElapsed() && solve.hasElapsed()) {
      whole.setElapsed(solve.getElapsed()).setStage(solve.getStage());
    }
    return whole.build();
  }

  Improvement continued(Improvement here) {
    return here.toBuilder().setIterations(solve.getIterations() + here.getIterations()).build();
  }

  boolean beatenBy(Improvement here) {
    return best == null || FoundPlan.better(here, best);
  }

  /** The whole history up to the last point, given the points found here, which may go further. */
  List<Improvement> continued(List<Improvement> here, Improvement last) {
    List<Improvement> whole = new ArrayList<>(history);
    here.stream()
        .filter(point -> beatenBy(point) && FoundPlan.better(last, point))
        .forEach(point -> whole.add(continued(point)));
    whole.add(continued(last));
    return whole;
  }
}
