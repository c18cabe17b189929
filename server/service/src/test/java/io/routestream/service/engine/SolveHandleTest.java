package io.routestream.service.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.Durations;
import io.routestream.v1.Improvement;
import io.routestream.v1.Plan;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stage;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class SolveHandleTest {
  private static final Duration AMPLE = Duration.ofHours(1);

  private final SolveHandle handle =
      new SolveHandle(
          Solve.getDefaultInstance(),
          Revision.ORIGINAL,
          ProblemOutline.of(SolveRequest.getDefaultInstance()));
  private final AtomicInteger renderings = new AtomicInteger();

  @Test
  void readersOutOfStepShareOneRenderingAndTheSearchMakesNone() {
    FoundPlan known = improve(Stage.STAGE_OSMAN, 0, 1000);
    for (int reader = 1; reader <= 50; reader++) {
      improve(Stage.STAGE_OSMAN, reader, 1000 - reader);
    }
    assertThat(renderings).hasValue(0);

    for (int reader = 51; reader <= 100; reader++) {
      improve(Stage.STAGE_OSMAN, reader, 1000 - reader);
      handle.planAfter(known, AMPLE).whole();
    }

    assertThat(renderings).hasValue(1);
  }

  @Test
  void aNewReaderAndOneThatHasTheSharedPlanGetTheBest() {
    FoundPlan first = improve(Stage.STAGE_OSMAN, 0, 3);
    FoundPlan shared = improve(Stage.STAGE_OSMAN, 1, 2);
    handle.planAfter(first, AMPLE);
    FoundPlan best = improve(Stage.STAGE_OSMAN, 2, 1);

    assertThat(handle.planAfter(first, AMPLE)).isSameAs(shared);
    assertThat(handle.planAfter(null, AMPLE)).isSameAs(best);
    assertThat(handle.planAfter(shared, AMPLE)).isSameAs(best);
    assertThat(handle.planAfter(best, AMPLE)).isNull();
  }

  @Test
  void anHoursHistoryIsSomeHundredsOfPointsWithEachStagesFirstAndLast() {
    for (int i = 1; i <= 36_000; i++) {
      improve(i <= 20_000 ? Stage.STAGE_OSMAN : Stage.STAGE_RUIN_RECREATE, i * 100L, -i);
    }

    assertThat(handle.snapshot().history())
        .hasSizeBetween(100, 1000)
        .map(Improvement::getCost)
        .containsSubsequence(-1.0, -20_000.0, -20_001.0, -36_000.0);
  }

  @Test
  void priorityComesBeforeStopsAndStopsBeforeRoutesAndRoutesBeforeCost() {
    List<Improvement> worstFirst =
        List.of(
            Improvement.newBuilder().setUnassignedPriority(1).setCost(1).build(),
            Improvement.newBuilder().setUnassignedRequiredCount(1).setCost(2).build(),
            Improvement.newBuilder().setRouteCount(1).setCost(3).build(),
            Improvement.newBuilder().setCost(5).build(),
            Improvement.newBuilder().setCost(4).build());
    for (int i = 0; i < worstFirst.size(); i++) {
      for (int j = 0; j < worstFirst.size(); j++) {
        assertThat(FoundPlan.better(worstFirst.get(i), worstFirst.get(j))).isEqualTo(i > j);
      }
    }
  }

  private FoundPlan improve(Stage stage, long millis, double cost) {
    Improvement improvement =
        Improvement.newBuilder()
            .setStage(stage)
            .setElapsed(Durations.fromMillis(millis))
            .setCost(cost)
            .build();
    FoundPlan plan =
        new FoundPlan(
            improvement,
            () -> {
              renderings.incrementAndGet();
              return Plan.getDefaultInstance();
            },
            Plan::getDefaultInstance);
    handle.improve(plan);
    return plan;
  }
}
