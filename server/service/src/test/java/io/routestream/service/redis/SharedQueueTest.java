package io.routestream.service.redis;

import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.routestream.service.Requests.endless;
import static io.routestream.service.solves.SolvesClient.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.service.Eventually;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.CallerLimits;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.redis.Leases.Claim;
import io.routestream.service.redis.Leases.Step;
import io.routestream.service.redis.TestCluster.TestReplica;
import io.routestream.service.solves.SolvesClient;
import io.routestream.service.solves.TestEngine;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Who gets into the queue in Redis, in which order solves leave it, and when they give up. */
class SharedQueueTest {
  private static final Caller BOB = new Caller("bob", false);

  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Test
  void aCallerWhoHasFilledTheQueueLeavesRoomForAnother() {
    SolvesClient alice = cluster.add(TestEngine.withPlaces(1, 8)).client();
    start(alice, 8);

    assertThat(code(() -> start(alice, 1))).isEqualTo(RESOURCE_EXHAUSTED);
    String bobs = start(alice.as(BOB), 1).get(0);

    assertThat(alice.as(BOB).get(bobs).getQueuePosition()).isEqualTo(2);
    assertThat(code(() -> start(alice.as(BOB), 1))).isEqualTo(RESOURCE_EXHAUSTED);
  }

  @Test
  void callersTakeTurnsEvenAtASinglePlace() {
    SolvesClient alice = cluster.add().client();
    List<String> hers = start(alice, 3);
    List<String> his = start(alice.as(BOB), 2);
    Leases replica = cluster.leases(TestCluster.LONG_LEASE);

    List<String> order = new ArrayList<>();
    for (int turn = 0; turn < 5; turn++) {
      Claim claim = replica.take(QueueKind.LONG, TestCluster.ROOMY, true);
      order.add(claim.lease().solveId());
      replica.save(claim.lease(), Step.FINISH, List.of());
    }

    assertThat(order)
        .containsExactly(hers.get(0), his.get(0), hers.get(1), his.get(1), hers.get(2));
  }

  @Test
  void turnsKeepTheirOrderHoweverQuicklyTheyFollow() {
    SolvesClient alice = cluster.add(TestEngine.withPlaces(1, 100)).client();
    start(alice.as(BOB), 40);
    start(alice, 40);
    Leases replica = cluster.leases(TestCluster.LONG_LEASE);

    for (int turn = 0; turn < 80; turn++) {
      Claim claim = replica.take(QueueKind.LONG, TestCluster.ROOMY, true);
      assertThat(claim.caller().equals(BOB.name())).as("turn " + turn).isEqualTo(turn % 2 == 0);
      replica.save(claim.lease(), Step.FINISH, List.of());
    }
  }

  @Test
  void theCallerWhoRunsFewestIsNext() {
    SolvesClient alice = cluster.add().client();
    Leases replica = cluster.leases(TestCluster.LONG_LEASE);
    start(alice, 4);
    for (int taken = 0; taken < 3; taken++) {
      replica.take(QueueKind.LONG, TestCluster.ROOMY, true);
    }
    start(alice.as(BOB), 3);

    assertThat(
            Stream.generate(() -> replica.take(QueueKind.LONG, TestCluster.ROOMY, true)).limit(4))
        .map(Claim::caller)
        .containsExactly("bob", "bob", "bob", "alice");
  }

  @Test
  void aCallerAtItsOwnLimitsIsRefusedAndPassedOver() {
    CallerLimits oneEach = new CallerLimits(1, 1, 1, 1, Long.MAX_VALUE, Long.MAX_VALUE);
    EngineLimits limits = new EngineLimits(1, 4, 8, 100, 1, null).with(oneEach);
    SolvesClient alice = cluster.add(TestEngine.of(limits, 256 << 20)).taking().client();
    alice.await(start(alice, 1).get(0), Solve::hasPlan);
    String waiting = start(alice, 1).get(0);

    assertThatThrownBy(() -> start(alice, 1)).hasMessageContaining("--caller-max-queued");
    alice.as(BOB).await(start(alice.as(BOB), 1).get(0), Solve::hasPlan);

    assertThat(alice.get(waiting).getQueuePosition()).isEqualTo(1);
  }

  @Test
  void aCallerWhoseOtherCallsHoldItsMemoryDoesNotHoldUpTheQueue() {
    TestReplica replica = cluster.add(TestEngine.withPlaces(4, 8));
    SolvesClient alice = replica.client();
    MemoryBudget heap = replica.local().heap().of(alice.caller().name());
    String hers = start(alice, 1).get(0);
    List<String> his = start(alice.as(BOB), 2);

    try (MemoryBudget.Lease uploads = heap.lease()) {
      uploads.growTo(heap.capacity());
      replica.taking();
      alice.as(BOB).await(his.get(1), Solve::hasPlan);
    }

    alice.await(hers, Solve::hasPlan);
  }

  @Test
  void aSolveThatEveryReplicaDeclinesFails() {
    TestReplica gone = cluster.add();
    String id = gone.client().start(endless(50));
    gone.crash();
    TestEngine narrow = TestEngine.of(new EngineLimits(1, 1, 1, 30, 1, null), 256 << 20);
    TestReplica left = cluster.add(narrow, cluster.sharing(Duration.ofSeconds(1))).taking();
    Eventually.holds(() -> left.leases("declined") == 1 && cluster.field(id, "unsuited") != null);
    assertThat(left.client().get(id).getState()).isEqualTo(SolveState.SOLVE_STATE_QUEUED);

    waitForAges(id);

    assertThat(left.client().await(id, Solve::hasEndTime).getFailure()).contains("no replica's");
    Eventually.holds(() -> left.leases("unsuited") == 1);
  }

  @Test
  void aSolveThatFitsNoHeapFailsButNotWhileABusyReplicaCouldRunIt() {
    String id = cluster.add().client().start(endless(50));
    Leases small = cluster.leases(Duration.ZERO);
    small.survey();
    small.review(1);
    waitForAges(id);

    cluster.leases(Duration.ZERO).review(Long.MAX_VALUE);

    assertThat(small.review(1) + small.review(1)).isZero();
    waitForAges(id);
    assertThat(cluster.leases(TestCluster.LONG_LEASE).review(1)).as("just connected").isZero();
    assertThat(small.review(1)).isEqualTo(1);
  }

  private void waitForAges(String id) {
    cluster.redis().ask(admin -> admin.hset("routestream:solve:" + id, "unsuited", "0"));
  }

  private static List<String> start(SolvesClient client, int count) {
    return Stream.generate(() -> client.start(endless(20))).limit(count).toList();
  }
}
