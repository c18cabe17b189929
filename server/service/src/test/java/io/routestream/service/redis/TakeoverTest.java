package io.routestream.service.redis;

import static io.routestream.service.Requests.brief;
import static io.routestream.service.Requests.endless;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.util.Durations;
import io.routestream.service.Eventually;
import io.routestream.service.engine.Capacity;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.redis.Fleet.Replica;
import io.routestream.service.redis.Leases.Claim;
import io.routestream.service.redis.Leases.Step;
import io.routestream.service.redis.Leases.Verdict;
import io.routestream.service.solves.Desk;
import io.routestream.service.solves.Details;
import io.routestream.service.solves.Feed;
import io.routestream.service.solves.Follower;
import io.routestream.service.solves.TestMachine;
import io.routestream.v1.Algorithm;
import io.routestream.v1.EndReason;
import io.routestream.v1.Improvement;
import io.routestream.v1.Plan;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveState;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What becomes of solves whose owners die, pause or leave. */
class TakeoverTest {
  @RegisterExtension final Fleet fleet = new Fleet();

  @Test
  void anotherReplicaGoesOnFromThePlanThatTheOwnersWatcherSaw() throws Exception {
    Replica owner = fleet.add().taking();
    Replica heir = fleet.add();
    String id = heir.desk().start(endless(1000));
    Follower nearby = Follower.of(owner.desk().watch(id));
    Follower afar = Follower.of(heir.desk().watch(id));
    nearby.awaitPlans(4);

    owner.crash();
    fleet.lapse(id);

    Details left = heir.desk().getAll(id);
    double cost = left.solve().getPlan().getCost();
    assertThat(left.solve().getQueuePosition()).isEqualTo(1);
    assertThat(cost).isLessThanOrEqualTo(nearby.awaitPlans(4).getCost());

    heir.taking().desk().await(id, solve -> solve.getPlan().getCost() < cost);
    Solve ended = heir.desk().stop(id);

    afar.awaitEnd();
    assertGoesOn(afar.plans());
    List<Improvement> history = heir.desk().getAll(id).history();
    assertGoesOn(history);
    assertThat(history).startsWith(left.history().toArray(Improvement[]::new));
    assertThat(heir.desk().soundPlan(id).getCost()).isEqualTo(afar.awaitPlans(1).getCost());
    assertThat(ended.getIterations()).isGreaterThanOrEqualTo(left.solve().getIterations());
    assertThat(heir.leases("resumed")).isEqualTo(1);
  }

  @Test
  void theHeirGetsOnlyTheTimeThatIsLeftAndKeepsAPlanThatItCannotBeat() throws Exception {
    Replica owner = fleet.add().taking();
    Replica heir = fleet.add();
    String id = heir.desk().start(endless(100));
    heir.desk().await(id, solve -> solve.getIterations() > 0);
    owner.crash();
    fleet.lapse(id);
    Solve left = heir.desk().get(id);
    spend(left, Durations.subtract(left.getOptions().getTimeLimit(), Durations.fromMillis(1)));

    Solve ended = heir.taking().desk().await(id, Solve::hasEndTime);

    assertThat(ended.getEndReason()).isEqualTo(EndReason.END_REASON_TIME_LIMIT);
    assertThat(ended.getElapsed().getSeconds()).isGreaterThanOrEqualTo(600);
    assertThat(heir.desk().soundPlan(id).getCost()).isLessThanOrEqualTo(left.getPlan().getCost());
  }

  @Test
  void thePapersAlgorithmsBeginAgainAndShowNoWorsePlan() throws Exception {
    Replica owner = fleet.add().taking();
    Replica heir = fleet.add();
    SolveRequest.Builder request = endless(1000);
    request.getOptionsBuilder().setAlgorithm(Algorithm.ALGORITHM_OSMAN).setTenureSweep(true);
    String id = heir.desk().start(request);
    Follower.of(heir.desk().watch(id)).awaitPlans(2);
    owner.crash();
    fleet.lapse(id);
    Solve left = heir.desk().get(id);

    heir.taking().desk().await(id, solve -> solve.getIterations() > left.getIterations());
    heir.desk().stop(id);

    assertThat(heir.desk().soundPlan(id).getCost()).isLessThanOrEqualTo(left.getPlan().getCost());
    assertGoesOn(heir.desk().getAll(id).history());
  }

  @Test
  void theHeirGetsOnlyTheIterationsThatAreLeftAndKeepsLockedRoutes() {
    SolveRequest.Builder request = brief();
    request.getOptionsBuilder().setIterationLimit(1000);
    request.getStartBuilder().addLockedRoutesBuilder().addVisitsBuilder().setStopId("customer-3");
    Solve done = Solve.newBuilder().setOptions(request.getOptions()).setIterations(400).build();
    Past past = new Past(done, null, List.of());
    Plan saved = Plan.newBuilder().setCost(7).build();

    SolveRequest remainder = past.remainderOf(request.build(), saved);
    Solve whole =
        past.continued(
            Solve.newBuilder().setOptions(remainder.getOptions()).setIterations(600).build());

    assertThat(remainder.getOptions().getIterationLimit()).isEqualTo(600);
    assertThat(remainder.getStart())
        .isEqualTo(request.getStart().toBuilder().setPlan(saved).build());
    assertThat(whole.getIterations()).isEqualTo(whole.getOptions().getIterationLimit());
  }

  @Test
  void aPausedOwnerCannotWriteOverItsSuccessor() {
    Replica heir = fleet.add();
    String id = heir.desk().start(endless(50));
    Leases paused = fleet.leases(Fleet.LONG_LEASE);
    Claim claim = paused.take(Lane.LONG, Long.MAX_VALUE, true);
    Runnable wakeAndWrite =
        () -> {
          for (Step step : Step.values()) {
            assertThat(paused.save(claim.lease(), step, List.of("solve", "stale")).verdict())
                .isEqualTo(Verdict.FENCED);
          }
        };

    fleet.lapse(id);
    wakeAndWrite.run();
    heir.taking().desk().await(id, Solve::hasPlan);
    wakeAndWrite.run();
    assertThat(heir.desk().get(id).getState()).isEqualTo(SolveState.SOLVE_STATE_RUNNING);
    Solve ended = heir.desk().stop(id);
    wakeAndWrite.run();

    assertThat(heir.desk().get(id)).isEqualTo(ended);
  }

  @Test
  void anOwnerThatHasLostItsLeaseStopsSearchingButServesItsOwnCaller() {
    Replica owner = fleet.add().taking();
    String started = owner.desk().start(endless(50));
    Feed call = owner.desk().solve(endless(50));
    String streamed = call.solve().getId();
    owner.desk().await(started, Solve::hasPlan);
    owner.desk().await(streamed, Solve::hasPlan);
    owner.solves().takeSolves(false);

    fleet.lapse(started);
    fleet.lapse(streamed);

    Eventually.holds(() -> owner.leases("fenced") == 2 && owner.machine().engine().running() == 1);
    assertThat(owner.desk().get(started).getState()).isEqualTo(SolveState.SOLVE_STATE_QUEUED);
    assertThat(owner.desk().get(streamed).getState()).isEqualTo(SolveState.SOLVE_STATE_FAILED);
    assertThat(owner.desk().get(streamed).getFailure()).contains("was lost");
    assertThat(call.solve().getState()).isEqualTo(SolveState.SOLVE_STATE_RUNNING);
  }

  @Test
  void aSolveThatKillsItsOwnersFailsInTheEndAndTakesNoOtherWithIt() {
    Desk desk = fleet.add().desk();
    String id = desk.start(endless(50));
    Leases victim = fleet.leases(Fleet.LONG_LEASE);
    for (int death = 1; death < 5; death++) {
      assertThat(victim.take(Lane.LONG, Long.MAX_VALUE, false).lastLife()).isFalse();
      fleet.lapse(id);
    }

    assertThat(victim.take(Lane.LONG, Long.MAX_VALUE, false)).isNull();
    assertThat(victim.take(Lane.LONG, Long.MAX_VALUE, true).lastLife()).isTrue();
    fleet.lapse(id);

    assertThat(desk.get(id).getState()).isEqualTo(SolveState.SOLVE_STATE_FAILED);
    assertThat(desk.get(id).getFailure()).contains("replica after replica");
    assertThat(victim.take(Lane.LONG, Long.MAX_VALUE, true)).isNull();
  }

  @Test
  void aStopOutlivesTheOwnerThatShouldHaveHeardIt() {
    Replica owner = fleet.add().taking();
    Replica other = fleet.add();
    String id = other.desk().start(endless(50));
    other.desk().await(id, Solve::hasPlan);
    owner.crash();

    var stopping = other.solves().stop(Desk.ALICE, id).toCompletableFuture();
    fleet.lapse(id);

    assertThat(stopping)
        .succeedsWithin(Eventually.PATIENCE)
        .matches(solve -> solve.hasPlan() && solve.getEndReason() == EndReason.END_REASON_STOPPED);
  }

  @Test
  void aReplicaThatShutsDownHandsItsStartedSolvesOnAheadOfTheQueue() throws Exception {
    Replica leaving = fleet.add(TestMachine.withPlaces(1, 8)).taking();
    Replica heir = fleet.add(TestMachine.withPlaces(1, 8));
    String id = heir.desk().start(endless(100));
    Follower watcher = Follower.of(leaving.desk().watch(id));
    watcher.awaitPlans(1);
    String later = heir.desk().start(endless(100));

    leaving.solves().takeSolves(false);
    leaving.machine().engine().drain(EndReason.END_REASON_SHUTDOWN);
    leaving.solves().handOver(Eventually.PATIENCE);

    assertThatThrownBy(watcher::awaitEnd).hasMessageContaining("UNAVAILABLE");
    Solve left = heir.desk().get(id);
    assertThat(left.getQueuePosition()).isEqualTo(1);
    assertThat(left.hasEndTime()).isFalse();
    assertThat(leaving.leases("handed_on")).isEqualTo(1);
    heir.taking().desk().await(id, solve -> solve.getIterations() > left.getIterations());
    assertThat(heir.desk().get(later).getQueuePosition()).isEqualTo(1);
  }

  @Test
  void aSolveWaitsForAReplicaWhoseLimitsAndFreeMemoryAllowIt() {
    Desk desk = fleet.add().desk();
    Replica narrow =
        fleet.add(TestMachine.of(new Capacity(1, 1, 1, 30, 1, null), 1 << 28)).taking();
    Replica roomy = fleet.add();
    MemoryBudget.Lease taken = roomy.machine().heap().lease();
    taken.growTo(roomy.machine().heap().capacity());
    roomy.taking();

    String id = desk.start(endless(50));
    Eventually.holds(() -> narrow.leases("declined") == 1);
    desk.await(desk.start(endless(20)), Solve::hasPlan);
    assertThat(desk.get(id).getQueuePosition()).isEqualTo(1);
    Eventually.holds(
        () ->
            roomy.meters().get("routestream.redis.queued").tag("lane", "long").gauge().value()
                == 1);

    taken.close();
    desk.await(id, Solve::hasPlan);
    assertThat(narrow.leases("declined")).isEqualTo(1);
  }

  @Test
  void ownersGetTimeToRenewTheirLeasesWhenRedisHasJustComeUp() {
    fleet.add().desk().start(endless(50));
    fleet.leases(Duration.ZERO).take(Lane.LONG, Long.MAX_VALUE, true);
    Leases newcomer = fleet.leases(Fleet.LONG_LEASE);
    Leases settled = fleet.leases(Duration.ZERO);
    settled.survey();

    assertThat(newcomer.survey().lapsed() + newcomer.survey().lapsed()).isZero();
    assertThat(settled.survey().lapsed()).isEqualTo(1);
  }

  private void spend(Solve solve, com.google.protobuf.Duration elapsed) {
    byte[] key = ("routestream:solve:" + solve.getId()).getBytes(UTF_8);
    byte[] value = solve.toBuilder().clearPlan().setElapsed(elapsed).build().toByteArray();
    fleet.redis().ask(admin -> admin.hset(key, "solve".getBytes(UTF_8), value));
  }

  private static void assertGoesOn(List<Improvement> plans) {
    assertThat(plans)
        .isSortedAccordingTo(Comparator.comparing(Improvement::getElapsed, Durations.comparator()))
        .isSortedAccordingTo(Comparator.comparing(Improvement::getIterations));
    assertThat(plans.stream().map(Improvement::getCost).toList())
        .isSortedAccordingTo(Comparator.reverseOrder())
        .doesNotHaveDuplicates();
  }
}
