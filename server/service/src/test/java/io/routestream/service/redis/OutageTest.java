package io.routestream.service.redis;

import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.grpc.Status.Code.UNAVAILABLE;
import static io.routestream.service.Requests.brief;
import static io.routestream.service.Requests.endless;
import static io.routestream.service.solves.Desk.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.service.Eventually;
import io.routestream.service.redis.Fleet.Replica;
import io.routestream.service.solves.Desk;
import io.routestream.service.solves.Feed;
import io.routestream.service.solves.Follower;
import io.routestream.service.solves.TestMachine;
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
  @RegisterExtension final Fleet fleet = new Fleet();

  @Test
  void aReplicaThatStartsWithoutRedisSolvesAndJoinsWhenItComes() {
    fleet.redis().kill();
    Replica replica = fleet.add().taking();

    assertOnlySolveWorks(replica.desk());
    Feed call = replica.desk().solve(endless(50));
    fleet.redis().start();

    replica.awaitRedis(true);
    Desk other = fleet.add().desk();
    other.await(other.start(brief()), Solve::hasEndTime);
    other.await(call.solve().getId(), Solve::hasPlan);
    assertThat(replica.meters().get("routestream.redis.errors").functionCounter().count())
        .isPositive();
  }

  @Test
  void solvesRunThroughAnOutageAndAreSavedAfterIt() throws Exception {
    Replica replica = fleet.add().taking();
    Desk desk = replica.desk();
    String running = desk.start(endless(1000));
    Follower watcher = Follower.of(desk.watch(running));
    watcher.awaitPlans(1);
    Feed call = desk.solve(endless(50));
    desk.await(call.solve().getId(), Solve::hasPlan);
    String waiting = desk.start(endless(50));
    fleet.redis().ask(Jedis::save);
    double seen = watcher.awaitPlans(watcher.plans().size() + 2).getCost();

    fleet.redis().kill();

    assertThatThrownBy(watcher::awaitEnd).hasMessageContaining("UNAVAILABLE");
    assertOnlySolveWorks(desk);
    call.close();
    fleet.redis().start();
    assertThat(desk.await(call.solve().getId(), Solve::hasEndTime).getEndReason())
        .isEqualTo(EndReason.END_REASON_CANCELLED);
    desk.await(waiting, Solve::hasPlan);
    assertThat(desk.stop(running).getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    assertThat(desk.soundPlan(running).getCost()).isLessThanOrEqualTo(seen);
    assertThat(replica.leases("resumed")).isZero();
  }

  @Test
  void whenRedisComesBackEmptyStartedSolvesAreGoneAndCanBeStartedAgain() throws Exception {
    Replica replica = fleet.add().taking();
    Desk desk = replica.desk();
    String lost = desk.start(endless(50), "monday");
    String streamed = desk.solve(endless(50)).solve().getId();
    desk.await(lost, Solve::hasPlan);

    fleet.redis().kill();
    replica.awaitRedis(false);
    fleet.redis().start();

    Eventually.holds(
        () -> replica.leases("lost") == 1 && replica.machine().engine().running() == 1);
    assertThat(code(() -> desk.get(lost))).isEqualTo(NOT_FOUND);
    desk.await(streamed, Solve::hasPlan);
    desk.soundPlan(streamed);
    assertThat(desk.await(desk.start(endless(50), "monday"), Solve::hasPlan).getId())
        .isNotEqualTo(lost);
  }

  @Test
  void solveDoesNotWaitForARedisThatHasHung() throws Exception {
    Replica replica = fleet.add();
    replica.awaitRedis(true);

    fleet.redis().signal("STOP");

    assertThat(Follower.of(replica.desk().solve(brief())).awaitEnd().getEndReason())
        .isEqualTo(EndReason.END_REASON_TIME_LIMIT);
    assertThat(replica.meters().get("routestream.redis.errors").functionCounter().count())
        .as("timeouts that Solve has sat through")
        .isZero();
  }

  @Test
  void aRedisThatHangsCountsAsDownEvenForARequestThatFillsTheSocket() throws Exception {
    try (Link link = new Link(fleet.redis().url(), Duration.ofSeconds(1))) {
      Leases leases = new Leases(link, fleet.sharing(Fleet.LONG_LEASE));
      Eventually.holds(() -> code(leases::survey).toStatus().isOk());
      fleet.redis().signal("STOP");

      var stuck =
          CompletableFuture.supplyAsync(
              () -> code(() -> link.run("started", List.of(new byte[32 << 20]))),
              task -> new Thread(task).start());

      Eventually.holds(() -> code(leases::survey) == UNAVAILABLE && stuck.isDone());
      assertThat(stuck).isCompletedWithValue(UNAVAILABLE);
      fleet.redis().signal("CONT");
      Eventually.holds(() -> code(leases::survey).toStatus().isOk());
    }
  }

  @Test
  void aFullRedisRefusesNewSolvesAndLetsAcceptedOnesFinish() {
    Replica replica = fleet.add();
    Desk desk = replica.desk();
    String accepted = desk.start(endless(50));

    fleet.redis().ask(admin -> admin.configSet("maxmemory", "1"));

    assertThat(code(() -> desk.start(brief()))).isEqualTo(RESOURCE_EXHAUSTED);
    replica.taking().desk().await(accepted, Solve::hasPlan);
    assertThat(desk.stop(accepted).getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    assertThat(desk.list()).containsExactly(accepted);
  }

  @Test
  void aSolveWhoseQueueOrRequestWasEvictedFailsRatherThanWaitForEver() {
    Replica replica = fleet.add();
    String id = replica.desk().start(brief());

    fleet.redis().ask(admin -> admin.del("routestream:queue:short"));

    assertThat(replica.desk().get(id).getState()).isEqualTo(SolveState.SOLVE_STATE_FAILED);
    String gutted = replica.desk().start(brief());
    fleet.redis().ask(admin -> admin.del("routestream:input:" + gutted));
    assertThat(replica.taking().desk().await(gutted, Solve::hasEndTime).getFailure())
        .contains("maxmemory-policy");
    replica.desk().await(replica.desk().start(brief()), Solve::hasPlan);
  }

  @Test
  void aWrongPasswordCountsAsAnOutage() {
    RedisUrl right = fleet.redis().url();
    RedisUrl wrong = new RedisUrl(false, right.host(), right.port(), 0, null, "guess");
    Sharing sharing = new Sharing(wrong, Fleet.LONG_LEASE, TestMachine.AMPLE);

    assertOnlySolveWorks(fleet.add(TestMachine.withPlaces(1, 1), sharing).desk());
  }

  private static void assertOnlySolveWorks(Desk desk) {
    Feed call = desk.solve(brief());
    Follower caller = Follower.of(call);
    String id = call.solve().getId();
    assertThat(caller.awaitEnd().getEndReason()).isEqualTo(EndReason.END_REASON_TIME_LIMIT);
    assertThat(caller.plans()).isNotEmpty();
    assertThat(code(() -> desk.start(brief()))).isEqualTo(UNAVAILABLE);
    assertThat(code(() -> desk.get(id))).isEqualTo(UNAVAILABLE);
    assertThat(code(() -> desk.watch(id))).isEqualTo(UNAVAILABLE);
    assertThat(code(() -> desk.stop(id))).isEqualTo(UNAVAILABLE);
    assertThat(code(desk::list)).isEqualTo(UNAVAILABLE);
  }
}
