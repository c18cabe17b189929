package io.routestream.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.solver.PlainProblems;
import io.routestream.solver.PlainProblems.Layout;
import io.routestream.solver.PlainProblems.Loads;
import io.routestream.solver.StageRunner;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CycleScheduleTest {
  private static final int STOPS = 1000;

  @Test
  void withoutAKnownEndEachCycleEndsFiveTimesLater() {
    assertThat(cycleEnds(new StageRunner(), 4))
        .containsExactly(8000L, 40_000L, 200_000L, 1_000_000L);
  }

  @Test
  void withAKnownEndTheLastCycleEndsThere() {
    assertThat(cycleEnds(new StageRunner().limitedTo(750_000), 4))
        .containsExactly(8000L, 30_000L, 150_000L, 750_000L);
  }

  private static List<Long> cycleEnds(StageRunner runner, int cycles) {
    List<Long> ends = new ArrayList<>();
    Stage idle =
        new Stage() {
          @Override
          public StageName name() {
            return StageName.RUIN_RECREATE;
          }

          @Override
          public void run(StageContext context) {
            context.offer(List.of());
            CycleSchedule schedule = new CycleSchedule(context, false);
            while (ends.size() < cycles) {
              SearchProgress begin = schedule.now();
              SearchProgress end = schedule.nextEnd();
              while (schedule.now().fractionOf(begin, end) < 1 - 1e-9) {
                schedule.count(1000);
              }
              ends.add(schedule.iterations());
            }
          }
        };
    runner.run(PlainProblems.random(STOPS, Layout.UNIFORM, Loads.LIGHT, 1), idle);
    return ends;
  }
}
