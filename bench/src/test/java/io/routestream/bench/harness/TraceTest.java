package io.routestream.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.util.Durations;
import io.routestream.v1.EndReason;
import io.routestream.v1.Objective;
import io.routestream.v1.Plan;
import io.routestream.v1.Update;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TraceTest {
  @Test
  void aSolveStandsAtTheLastPlanThatHadArrived() {
    Trace trace = new Trace(List.of(0.1, 1.0, 5.0, 60.0), Objective.getDefaultInstance());
    trace.add(0.01, Update.getDefaultInstance());
    trace.add(0.2, plan(300, 0));
    trace.add(1.0, plan(200, 0));
    trace.add(4.0, Update.getDefaultInstance());
    trace.add(5.001, plan(100, 0));
    trace.add(10, last(100));

    assertThat(trace.standingAt(0.1)).isEmpty();
    assertThat(trace.standingAt(1).map(Plan::getCost)).contains(200.0);
    assertThat(trace.standingAt(5).map(Plan::getCost)).contains(200.0);
    assertThat(trace.standingAt(60).map(Plan::getCost)).contains(100.0);
    assertThat(trace.firstPlanSeconds()).isEqualTo(0.2);
    assertThat(trace.seconds()).isEqualTo(10);
  }

  @Test
  void aPlanMayCostMoreOnlyIfItServesMore() {
    Trace trace = new Trace();
    trace.add(1, plan(100, 2));
    trace.add(2, plan(150, 0));

    assertThatThrownBy(() -> trace.add(3, plan(150, 0))).isInstanceOf(BenchFailure.class);
    assertThatThrownBy(() -> trace.add(3, plan(90, 1))).isInstanceOf(BenchFailure.class);
    assertThatThrownBy(() -> trace.add(3, last(151))).isInstanceOf(BenchFailure.class);
  }

  @Test
  void anOverrunCountsFromTheLimitOrFromALaterFirstPlan() {
    Trace trace = new Trace();
    trace.add(3, plan(100, 0).toBuilder().setElapsed(Durations.fromSeconds(2)).build());
    trace.add(8, last(100).toBuilder().setElapsed(Durations.fromSeconds(6)).build());

    assertThat(Stream.of(1, 5, 9).map(trace::overrun)).containsExactly(5.0, 3.0, 0.0);
    assertThat(Stream.of(1, 5, 9).map(trace::serverOverrun)).containsExactly(4.0, 1.0, 0.0);
  }

  @Test
  void priorityComesBeforeTheNumberOfStopsAndTheCost() {
    Trace trace = new Trace();
    trace.add(
        1,
        update(
            Plan.newBuilder()
                .setUnassignedPriority(50)
                .setUnassignedRequiredCount(1)
                .setCost(100)));
    trace.add(
        2,
        update(
            Plan.newBuilder()
                .setUnassignedPriority(10)
                .setUnassignedRequiredCount(4)
                .setCost(200)));

    assertThat(trace.arrivals())
        .containsExactly(
            new PlanArrival(1, new Merit(50, 1, 0, 100)),
            new PlanArrival(2, new Merit(10, 4, 0, 200)));
    assertThatThrownBy(() -> trace.add(3, update(Plan.newBuilder().setUnassignedPriority(11))))
        .isInstanceOf(BenchFailure.class);
  }

  @Test
  void fewerRoutesExcuseAHigherCostOnlyWhereTheyAreTheObjective() {
    Update first = update(Plan.newBuilder().setRouteCount(3).setCost(100));
    Update second = update(Plan.newBuilder().setRouteCount(2).setCost(120));
    Trace fewest = new Trace(List.of(), Objective.newBuilder().setFewestVehicles(true).build());
    Trace cheapest = new Trace();
    fewest.add(1, first);
    fewest.add(2, second);
    cheapest.add(1, first);

    assertThatThrownBy(() -> fewest.add(3, first)).isInstanceOf(BenchFailure.class);
    assertThatThrownBy(() -> cheapest.add(2, second)).isInstanceOf(BenchFailure.class);
  }

  private static Update update(Plan.Builder plan) {
    return Update.newBuilder().setPlan(plan).build();
  }

  private static Update plan(double cost, int unassigned) {
    return Update.newBuilder()
        .setPlan(Plan.newBuilder().setCost(cost).setUnassignedRequiredCount(unassigned))
        .build();
  }

  private static Update last(double cost) {
    return plan(cost, 0).toBuilder().setEndReason(EndReason.END_REASON_TIME_LIMIT).build();
  }
}
