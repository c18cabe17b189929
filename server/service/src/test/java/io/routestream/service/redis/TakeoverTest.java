package io.routestream.service.redis;

import static io.routestream.service.Requests.brief;
import static io.routestream.service.Requests.endless;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.util.Durations;
import io.routestream.service.Eventually;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.redis.Leases.Claim;
import io.routestream.service.redis.Leases.SaveResult;
import io.routestream.service.redis.Leases.Step;
import io.routestream.service.redis.TestCluster.TestReplica;
import io.routestream.service.solves.Details;
import io.routestream.service.solves.Feed;
import io.routestream.service.solves.FeedReader;
import io.routestream.service.solves.SolvesClient;
import io.routestream.service.solves.TestEngine;
import io.routestream.v1.Algorithm;
import io.routestream.v1.EndReason;
import io.routestream.v1.Improvement;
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
  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Test
  void anotherReplicaGoesOnFromThePlanThatTheOwnersWatcherSaw() throws Exception {
    TestReplica owner = cluster.add().taking();
    TestReplica heir = cluster.add();
    String id = heir.client().start(endless(1000));
    FeedReader nearby = FeedReader.of(owner.client().watch(id));
    FeedReader afar = FeedReader.of(heir.client().watch(id));
    nearby.awaitPlans(4);

    owner.crash();
    cluster.lapse(id);

    Details left = heir.client().getAll(id);
    double cost = left.solve().getPlan().getCost();
    assertThat(left.solve().getQueuePosition()).isEqualTo(1);
    assertThat(cost).isLessThanOrEqualTo(nearby.awaitPlans(4).getCost());

    heir.taking().client().await(id, solve -> solve.getPlan().getCost() < cost);
    Solve ended = heir.client().stop(id);

    afar.awaitEnd();
    assertGoesOn(afar.plans());
    List<Improvement> history = heir.client().getAll(id).history();
    assertGoesOn(history);
    assertThat(history).startsWith(left.history().toArray(Improvement[]::new));
    assertThat(heir.client().soundPlan(id).getCost()).isEqualTo(afar.awaitPlans(1).getCost());
    assertThat(ended.getIterations()).isGreaterThanOrEqualTo(left.solve().getIterations());
    assertThat(heir.leases("resumed")).isEqualTo(1);
  }

  @Test
  void theHeirGetsOnlyTheTimeThatIsLeftAndKeepsAPlanThatItCannotBeat() throws Exception {
    TestReplica owner = cluster.add().taking();
    TestReplica heir = cluster.add();
    String id = heir.client().start(endless(100));
    heir.client().await(id, solve -> solve.getIterations() > 0);
    owner.crash();
    cluster.lapse(id);
    Solve left = heir.client().get(id);
    spend(left, Durations.subtract(left.getOptions().getTimeLimit(), Durations.fromMillis(1)));

    Solve ended = heir.taking().client().await(id, Solve::hasEndTime);

    assertThat(ended.getEndReason()).isEqualTo(EndReason.END_REASON_TIME_LIMIT);
    assertThat(ended.getElapsed().getSeconds()).isGreaterThanOrEqualTo(600);
    assertThat(heir.client().soundPlan(id).getCost()).isLessThanOrEqualTo(left.getPlan().getCost());
  }

  @Test
  void thePapersAlgorithmsBeginAgainAndShowNoWorsePlan() throws Exception {
    TestReplica owner = cluster.add().taking();
    TestReplica heir = cluster.add();
    SolveRequest.Builder request = endless(1000);
    request.getOptionsBuilder().setAlgorithm(Algorithm.ALGORITHM_OSMAN).setTenureSweep(true);
    String id = heir.client().start(request);
    FeedReader.of(heir.client().watch(id)).awaitPlans(2);
    owner.crash();
    cluster.lapse(id);
    Solve left = heir.client().get(id);

    heir.taking().client().await(id, solve -> solve.getIterations() > left.getIterations());
    heir.client().stop(id);

    assertThat(heir.client().soundPlan(id).getCost()).isLessThanOrEqualTo(left.getPlan().getCost());
    assertGoesOn(heir.client().getAll(id).history());
  }

  @Test
  void theHeirGetsOnlyTheIterationsThatAreLeftAndKeepsLockedRoutes() {
    SolveRequest.Builder request = brief();
    request.getOptionsBuilder().setIterationLimit(1000);
    request.getStartBuilder().addLockedRoutesBuilder().addVisitsBuilder().setStopId("customer-3");
    Solve done = Solve.newBuilder().setOptions(request.getOptions()).setIterations(400).build();
    Checkpoint checkpoint = new Checkpoint(done, Solve.getDefaultInstance(), null, List.of());

    SolveRequest remainder = checkpoint.remainderOf(request.build());
    Solve whole =
        checkpoint.continued(
            Solve.newBuilder().setOptions(remainder.getOptions()).setIterations(600).build());

    assertThat(remainder.getOptions().getIterationLimit()).isEqualTo(600);
    assertThat(remainder.getStart()).isEqualTo(request.getStart());
    assertThat(whole.getIterations()).isEqualTo(whole.getOptions().getIterationLimit());
  }

  @Test
  void aPausedOwnerCannotWriteOverItsSuccessor() {
    TestReplica heir = cluster.add();
    String id = heir.client().start(endless(50));
    Leases paused = cluster.leases(TestCluster.LONG_LEASE);
    Claim claim = paused.take(QueueKind.LONG, TestCluster.ROOMY, true);
    Runnable wakeAndWrite =
        () -> {
          for (Step step : Step.values()) {
            assertThat(paused.save(claim.lease(), step, List.of("solve", "stale")).result())
                .isEqualTo(SaveResult.FENCED);
          }
        };

    cluster.lapse(id);
    wakeAndWrite.run();
    heir.taking().client().await(id, Solve::hasPlan);
    wakeAndWrite.run();
    assertThat(heir.client().get(id).getState()).isEqualTo(SolveState.SOLVE_STATE_RUNNING);
    Solve ended = heir.client().stop(id);
    wakeAndWrite.run();

    assertThat(heir.client().get(id)).isEqualTo(ended);
  }

  @Test
  void anOwnerThatHasLostItsLeaseStopsSearchingButServesItsOwnCaller() {
    TestReplica owner = cluster.add().taking();
    String started = owner.client().start(endless(50));
    Feed call = owner.client().solve(endless(50));
    String streamed = call.solve().getId();
    owner.client().await(started, Solve::hasPlan);
    owner.client().await(streamed, Solve::hasPlan);
    owner.solves().takeSolves(false);

    cluster.lapse(started);
    cluster.lapse(streamed);

    Eventually.holds(() -> owner.leases("fenced") == 2 && owner.local().engine().running() == 1);
    assertThat(owner.client().get(started).getState()).isEqualTo(SolveState.SOLVE_STATE_QUEUED);
    assertThat(owner.client().get(streamed).getState()).isEqualTo(SolveState.SOLVE_STATE_FAILED);
    assertThat(owner.client().get(streamed).getFailure()).contains("was lost");
    assertThat(call.solve().getState()).isEqualTo(SolveState.SOLVE_STATE_RUNNING);
  }

  @Test
  void aSolveThatKillsItsOwnersFailsInTheEndAndTakesNoOtherWithIt() {
    SolvesClient client = cluster.add().client();
    String id = client.start(endless(50));
    Leases victim = cluster.leases(TestCluster.LONG_LEASE);
    for (int death = 1; death < 5; death++) {
      assertThat(victim.take(QueueKind.LONG, TestCluster.ROOMY, false).lastAttempt()).isFalse();
      cluster.lapse(id);
    }

    assertThat(victim.take(QueueKind.LONG, TestCluster.ROOMY, false)).isNull();
    assertThat(victim.take(QueueKind.LONG, TestCluster.ROOMY, true).lastAttempt()).isTrue();
    cluster.lapse(id);

    assertThat(client.get(id).getState()).isEqualTo(SolveState.SOLVE_STATE_FAILED);
    assertThat(client.get(id).getFailure()).contains("replica after replica");
    assertThat(victim.take(QueueKind.LONG, TestCluster.ROOMY, true)).isNull();
  }

  @Test
  void aStopOutlivesTheOwnerThatShouldHaveHeardIt() {
    TestReplica owner = cluster.add().taking();
    TestReplica other = cluster.add();
    String id = other.client().start(endless(50));
    other.client().await(id, Solve::hasPlan);
    owner.crash();

    var stopping = other.solves().stop(SolvesClient.ALICE, id).toCompletableFuture();
    cluster.lapse(id);

    assertThat(stopping)
        .succeedsWithin(Eventually.PATIENCE)
        .matches(solve -> solve.hasPlan() && solve.getEndReason() == EndReason.END_REASON_STOPPED);
  }

  @Test
  void aReplicaThatShutsDownHandsItsStartedSolvesOnAheadOfTheQueue() throws Exception {
    TestReplica leaving = cluster.add(TestEngine.withPlaces(1, 8)).taking();
    TestReplica heir = cluster.add(TestEngine.withPlaces(1, 8));
    String id = heir.client().start(endless(100));
    FeedReader watcher = FeedReader.of(leaving.client().watch(id));
    watcher.awaitPlans(1);
    String later = heir.client().start(endless(100));

    leaving.solves().takeSolves(false);
    leaving.local().engine().drain(EndReason.END_REASON_SHUTDOWN);
    leaving.solves().handOver(Eventually.PATIENCE);

    assertThatThrownBy(watcher::awaitEnd).hasMessageContaining("UNAVAILABLE");
    Solve left = heir.client().get(id);
    assertThat(left.getQueuePosition()).isEqualTo(1);
    assertThat(left.hasEndTime()).isFalse();
    assertThat(leaving.leases("handed_on")).isEqualTo(1);
    heir.taking().client().await(id, solve -> solve.getIterations() > left.getIterations());
    assertThat(heir.client().get(later).getQueuePosition()).isEqualTo(1);
  }

  @Test
  void aSolveWaitsForAReplicaWhoseLimitsAndFreeMemoryAllowIt() {
    SolvesClient client = cluster.add().client();
    TestReplica narrow =
        cluster.add(TestEngine.of(new EngineLimits(1, 1, 1, 30, 1, null), 1 << 28)).taking();
    TestReplica roomy = cluster.add();
    MemoryBudget.Lease taken = roomy.local().heap().of(client.caller().name()).lease();
    taken.growTo(roomy.local().heap().capacity());
    roomy.taking();

    String id = client.start(endless(50));
    Eventually.holds(() -> narrow.leases("declined") == 1);
    client.await(client.start(endless(20)), Solve::hasPlan);
    assertThat(client.get(id).getQueuePosition()).isEqualTo(1);
    Eventually.holds(
        () ->
            roomy.meters().get("routestream.redis.queued").tag("lane", "long").gauge().value()
                == 1);

    taken.close();
    client.await(id, Solve::hasPlan);
    assertThat(narrow.leases("declined")).isEqualTo(1);
  }

  @Test
  void ownersGetTimeToRenewTheirLeasesWhenRedisHasJustComeUp() {
    cluster.add().client().start(endless(50));
    cluster.leases(Duration.ZERO).take(QueueKind.LONG, TestCluster.ROOMY, true);
    Leases newcomer = cluster.leases(TestCluster.LONG_LEASE);
    Leases settled = cluster.leases(Duration.ZERO);
    settled.survey();

    assertThat(newcomer.survey().lapsed() + newcomer.survey().lapsed()).isZero();
    assertThat(settled.survey().lapsed()).isEqualTo(1);
  }

  private void spend(Solve solve, com.google.protobuf.Duration elapsed) {
    byte[] key = ("routestream:solve:" + solve.getId()).getBytes(UTF_8);
    byte[] value = solve.toBuilder().clearPlan().setElapsed(elapsed).build().toByteArray();
    cluster.redis().ask(admin -> admin.hset(key, "solve".getBytes(UTF_8), value));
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
