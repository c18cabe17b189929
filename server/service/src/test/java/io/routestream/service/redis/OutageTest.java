package io.routestream.service.redis;

import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.grpc.Status.Code.UNAVAILABLE;
import static io.routestream.service.Requests.brief;
import static io.routestream.service.Requests.endless;
import static io.routestream.service.solves.SolvesClient.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.service.Eventually;
import io.routestream.service.redis.TestCluster.TestReplica;
import io.routestream.service.solves.Feed;
import io.routestream.service.solves.FeedReader;
import io.routestream.service.solves.SolvesClient;
import io.routestream.service.solves.TestEngine;
import io.routestream.v1.EndReason;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveState;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import redis.clients.jedis.Jedis;

/** Replicas whose Redis is down, hung, emptied or full. */
class OutageTest {
  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Test
  void aReplicaThatStartsWithoutRedisSolvesAndJoinsWhenItComes() {
    cluster.redis().kill();
    TestReplica replica = cluster.add().taking();

    assertOnlySolveWorks(replica.client());
    Feed call = replica.client().solve(endless(50));
    cluster.redis().start();

    replica.awaitRedis(true);
    SolvesClient other = cluster.add().client();
    other.await(other.start(brief()), Solve::hasEndTime);
    other.await(call.solve().getId(), Solve::hasPlan);
    assertThat(replica.meters().get("routestream.redis.errors").functionCounter().count())
        .isPositive();
  }

  @Test
  void solvesRunThroughAnOutageAndAreSavedAfterIt() throws Exception {
    TestReplica replica = cluster.add().taking();
    SolvesClient client = replica.client();
    String running = client.start(endless(1000));
    FeedReader watcher = FeedReader.of(client.watch(running));
    watcher.awaitPlans(1);
    Feed call = client.solve(endless(50));
    client.await(call.solve().getId(), Solve::hasPlan);
    String waiting = client.start(endless(50));
    cluster.redis().ask(Jedis::save);
    double seen = watcher.awaitPlans(watcher.plans().size() + 2).getCost();

    cluster.redis().kill();

    assertThatThrownBy(watcher::awaitEnd).hasMessageContaining("UNAVAILABLE");
    assertOnlySolveWorks(client);
    call.close();
    cluster.redis().start();
    assertThat(client.await(call.solve().getId(), Solve::hasEndTime).getEndReason())
        .isEqualTo(EndReason.END_REASON_CANCELLED);
    client.await(waiting, Solve::hasPlan);
    assertThat(client.stop(running).getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    assertThat(client.soundPlan(running).getCost()).isLessThanOrEqualTo(seen);
    assertThat(replica.leases("resumed")).isZero();
  }

  @Test
  void whenRedisComesBackEmptyStartedSolvesAreGoneAndCanBeStartedAgain() throws Exception {
    TestReplica replica = cluster.add().taking();
    SolvesClient client = replica.client();
    String lost = client.start(endless(50), "monday");
    String streamed = client.solve(endless(50)).solve().getId();
    client.await(lost, Solve::hasPlan);

    cluster.redis().kill();
    replica.awaitRedis(false);
    cluster.redis().start();

    Eventually.holds(() -> replica.leases("lost") == 1 && replica.local().engine().running() == 1);
    assertThat(code(() -> client.get(lost))).isEqualTo(NOT_FOUND);
    client.await(streamed, Solve::hasPlan);
    client.soundPlan(streamed);
    assertThat(client.await(client.start(endless(50), "monday"), Solve::hasPlan).getId())
        .isNotEqualTo(lost);
  }

  @Test
  void solveDoesNotWaitForARedisThatHasHung() throws Exception {
    TestReplica replica = cluster.add();
    replica.awaitRedis(true);

    cluster.redis().signal("STOP");

    assertThat(FeedReader.of(replica.client().solve(brief())).awaitEnd().getEndReason())
        .isEqualTo(EndReason.END_REASON_TIME_LIMIT);
    assertThat(replica.meters().get("routestream.redis.errors").functionCounter().count())
        .as("timeouts that Solve has sat through")
        .isZero();
  }

  @Test
  void aRedisThatHangsCountsAsDownEvenForARequestThatFillsTheSocket() throws Exception {
    try (RedisConnection connection = cluster.connect(Duration.ofSeconds(1))) {
      Leases leases = new Leases(connection, cluster.sharing(TestCluster.LONG_LEASE));
      Eventually.holds(() -> code(leases::survey).toStatus().isOk());
      cluster.redis().signal("STOP");

      var stuck =
          CompletableFuture.supplyAsync(
              () ->
                  code(
                      () ->
                          connection.run(
                              "started", ScriptKeys.shared(), List.of(new byte[32 << 20]))),
              task -> new Thread(task).start());

      Eventually.holds(() -> code(leases::survey) == UNAVAILABLE && stuck.isDone());
      assertThat(stuck).isCompletedWithValue(UNAVAILABLE);
      cluster.redis().signal("CONT");
      Eventually.holds(() -> code(leases::survey).toStatus().isOk());
    }
  }

  @Test
  void aFullRedisRefusesNewSolvesAndLetsAcceptedOnesFinish() {
    TestReplica replica = cluster.add();
    SolvesClient client = replica.client();
    String accepted = client.start(endless(50));

    cluster.redis().ask(admin -> admin.configSet("maxmemory", "1"));

    assertThat(code(() -> client.start(brief()))).isEqualTo(RESOURCE_EXHAUSTED);
    replica.taking().client().await(accepted, Solve::hasPlan);
    assertThat(client.stop(accepted).getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    assertThat(client.list()).containsExactly(accepted);
  }

  @Test
  void aSolveWhoseQueueOrRequestWasEvictedFailsRatherThanWaitForEver() {
    TestReplica replica = cluster.add();
    String id = replica.client().start(brief());

    cluster.redis().ask(admin -> admin.del("routestream:queue:short"));

    assertThat(replica.client().get(id).getState()).isEqualTo(SolveState.SOLVE_STATE_FAILED);
    String gutted = replica.client().start(brief());
    cluster.redis().ask(admin -> admin.del("routestream:input:" + gutted));
    assertThat(replica.taking().client().await(gutted, Solve::hasEndTime).getFailure())
        .contains("maxmemory-policy");
    replica.client().await(replica.client().start(brief()), Solve::hasPlan);
  }

  @Test
  void aWrongPasswordCountsAsAnOutage() {
    RedisUrl right = cluster.redis().url();
    RedisUrl wrong = new RedisUrl(false, right.host(), right.port(), 0, null, "guess");
    RedisSettings sharing =
        new RedisSettings(wrong, null, TestCluster.LONG_LEASE, TestEngine.AMPLE);

    assertOnlySolveWorks(cluster.add(TestEngine.withPlaces(1, 1), sharing).client());
  }

  private static void assertOnlySolveWorks(SolvesClient client) {
    Feed call = client.solve(brief());
    FeedReader caller = FeedReader.of(call);
    String id = call.solve().getId();
    assertThat(caller.awaitEnd().getEndReason()).isEqualTo(EndReason.END_REASON_TIME_LIMIT);
    assertThat(caller.plans()).isNotEmpty();
    assertThat(code(() -> client.start(brief()))).isEqualTo(UNAVAILABLE);
    assertThat(code(() -> client.get(id))).isEqualTo(UNAVAILABLE);
    assertThat(code(() -> client.watch(id))).isEqualTo(UNAVAILABLE);
    assertThat(code(() -> client.stop(id))).isEqualTo(UNAVAILABLE);
    assertThat(code(client::list)).isEqualTo(UNAVAILABLE);
  }
}
