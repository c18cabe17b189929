package io.routestream.service.redis;

import com.google.protobuf.util.Durations;
import io.routestream.service.engine.EarlierWork;
import io.routestream.service.engine.FoundPlan;
import io.routestream.v1.Improvement;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.SolveRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a solve's earlier owners have saved, and how the present one's work goes on from it.
 *
 * @param before the solve as it was when its latest revision came
 */
record Checkpoint(
    Solve solve, Solve before, @Nullable Improvement best, List<Improvement> history) {
  static Checkpoint of(SolveRecord stored) {
    return new Checkpoint(stored.solve(), stored.before(), stored.improvement(), stored.history());
  }

  /** For a solve that has only ever run here. */
  static Checkpoint none(Solve solve) {
    return new Checkpoint(
        Solve.newBuilder().setOptions(solve.getOptions()).build(),
        Solve.getDefaultInstance(),
        null,
        List.of());
  }

  Solve heading() {
    return Solve.newBuilder()
        .setId(solve.getId())
        .setOwner(solve.getOwner())
        .setCreateTime(solve.getCreateTime())
        .build();
  }

  /** Without the iterations, which {@code continued} adds. */
  EarlierWork spent() {
    Duration time = Duration.ofNanos(Durations.toNanos(solve.getElapsed()));
    return new EarlierWork(time, time.minusNanos(Durations.toNanos(before.getElapsed())), 0);
  }

  /** The request for what is left to do. */
  SolveRequest remainderOf(SolveRequest request) {
    SolveRequest.Builder remainder = request.toBuilder();
    SolveOptions options = request.getOptions();
    if (options.hasIterationLimit()) {
      long left = options.getIterationLimit() - (solve.getIterations() - before.getIterations());
      remainder.getOptionsBuilder().setIterationLimit(Math.max(1, left));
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

  /** A revision's history up to the last point, given the points found here. */
  List<Improvement> continued(List<Improvement> here, Improvement last) {
    List<Improvement> whole =
        new ArrayList<>(last.getRevision() == solve.getRevision() ? history : List.of());
    here.stream()
        .filter(point -> beatenBy(point) && FoundPlan.better(last, point))
        .forEach(point -> whole.add(continued(point)));
    whole.add(continued(last));
    return whole;
  }
}
