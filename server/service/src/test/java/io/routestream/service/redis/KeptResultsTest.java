package io.routestream.service.redis;

import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.routestream.service.Requests.brief;
import static io.routestream.service.Requests.endless;
import static io.routestream.service.solves.SolvesClient.code;
import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.Eventually;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.redis.TestCluster.TestReplica;
import io.routestream.service.solves.FeedReader;
import io.routestream.service.solves.Retention;
import io.routestream.service.solves.SolvesClient;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Solve;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Whose results Redis keeps, and what fetching one may take. */
class KeptResultsTest {
  private static final Caller BOB = new Caller("bob", false);
  private static final String FINISHED = "routestream:finished";

  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Test
  void theCallerWhoHoldsMostGivesWayWithItsDeliveredStreamsFirst() {
    SolvesClient alice = cluster.add().taking().client();
    SolvesClient bob = alice.as(BOB);
    String his = finished(bob);
    String older = finished(alice);
    String newer = finished(alice);
    FeedReader.of(alice.solve(brief())).awaitEnd();
    Eventually.holds(() -> cluster.redis().ask(admin -> admin.zcard(FINISHED)) == 4);
    long each =
        Long.parseLong(cluster.redis().ask(admin -> admin.get("routestream:finished-bytes"))) / 4;

    prune(each * 7 / 2, Long.MAX_VALUE);
    assertThat(alice.list()).as("the stream has only just ended").hasSize(3);
    for (String tag : cluster.redis().ask(admin -> admin.zrange(FINISHED, 0, -1))) {
      cluster.redis().ask(admin -> admin.zincrby(FINISHED, -60_000, tag));
    }

    prune(each * 7 / 2, Long.MAX_VALUE);
    assertThat(alice.list()).containsExactly(newer, older);
    prune(Long.MAX_VALUE, each * 3 / 2);
    assertThat(alice.list()).containsExactly(newer);
    assertThat(bob.list()).containsExactly(his);
  }

  @Test
  void aPlanLeavesRedisOnlyForItsOwnerAndIntoLeasedMemory() throws Exception {
    SolvesClient owner = cluster.add().taking().client();
    String id = owner.await(owner.start(endless(1000)), Solve::hasPlan).getId();
    TestReplica full = cluster.add();
    SolvesClient alice = full.client();
    MemoryBudget heap = full.local().heap().of(alice.caller().name());
    ReviseSolveRequest.Builder revision =
        ReviseSolveRequest.newBuilder().setSolveId(id).setRevision(1);

    List<List<String>> commands =
        cluster
            .redis()
            .monitor(
                () -> {
                  assertThat(code(() -> alice.as(BOB).getAll(id))).isEqualTo(NOT_FOUND);
                  assertThat(code(() -> alice.as(BOB).watch(id))).isEqualTo(NOT_FOUND);
                  assertThat(code(() -> alice.as(BOB).stop(id))).isEqualTo(NOT_FOUND);
                  try (MemoryBudget.Lease all = heap.lease()) {
                    all.growTo(heap.capacity());
                    assertThat(code(() -> alice.getAll(id))).isEqualTo(RESOURCE_EXHAUSTED);
                    assertThat(code(() -> alice.watch(id))).isEqualTo(RESOURCE_EXHAUSTED);
                    assertThat(code(() -> alice.revise(revision))).isEqualTo(RESOURCE_EXHAUSTED);
                    assertThat(alice.stop(id).hasPlan()).isTrue();
                  }
                });

    assertThat(commands)
        .filteredOn(command -> command.get(0).equals("HGET"))
        .map(command -> command.get(2))
        .isNotEmpty()
        .doesNotContain("plan", "problem");
    alice.soundPlan(id);
    assertThat(heap.lent()).isZero();
  }

  private void prune(long mostBytes, long mostPerCaller) {
    try (RedisConnection connection = cluster.connect(Eventually.PATIENCE)) {
      Retention retention = new Retention(Duration.ofHours(1), mostBytes);
      new FinishedSolves(connection, retention, mostPerCaller).prune();
    }
  }

  private static String finished(SolvesClient client) {
    return client.await(client.start(brief()), Solve::hasEndTime).getId();
  }
}
