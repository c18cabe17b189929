package io.routestream.service.redis;

import static io.routestream.service.Requests.endless;
import static io.routestream.service.Requests.problem;
import static io.routestream.service.Requests.revision;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.util.Durations;
import io.routestream.service.Eventually;
import io.routestream.service.Requests;
import io.routestream.service.engine.EarlierWork;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.redis.Leases.RecordLease;
import io.routestream.service.redis.Leases.SaveResult;
import io.routestream.service.redis.Leases.Step;
import io.routestream.service.redis.TestCluster.TestReplica;
import io.routestream.service.solves.Feed;
import io.routestream.service.solves.FeedReader;
import io.routestream.service.solves.SolvesClient;
import io.routestream.service.solves.TestEngine;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveState;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An acknowledged revision is solved, whatever becomes of the solve's owner. */
class RevisionTakeoverTest {
  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Test
  void aRevisionThatItsOwnerNeverHeardOfIsSolvedByTheHeir() throws Exception {
    TestReplica owner = cluster.add().taking();
    TestReplica heir = cluster.add();
    SolvesClient client = heir.client();
    String id = client.await(client.start(endless(50)), Solve::hasPlan).getId();
    FeedReader watcher = FeedReader.of(client.watch(id));
    owner.crash();

    assertThat(client.revise(revision(id, 1, problem(55))).hasPlan()).isFalse();
    assertThat(client.getAll(id).history()).isEmpty();
    assertThat(cluster.field(id, "format")).isEqualTo("3");
    cluster.lapse(id);
    heir.taking().client().await(id, Solve::hasPlan);
    client.stop(id);

    assertThat(watcher.awaitEnd().getStopCount()).isEqualTo(55);
    assertThat(watcher.awaitPlans(1).getCost()).isEqualTo(client.soundPlan(id).getCost());
  }

  @Test
  void anEndThatCrossesARevisionIsNotSavedAndRequeuesTheSolve() {
    SolvesClient client = cluster.add().client();
    String id = client.start(endless(20));
    Leases owner = cluster.leases(TestCluster.LONG_LEASE);
    RecordLease lease = owner.take(QueueKind.LONG, TestCluster.ROOMY, true).lease();
    client.revise(revision(id, 1, problem(25)));

    Leases.Receipt receipt = owner.saveOf(0, lease, Step.FINISH, List.of("plan", "stale"));

    assertThat(receipt.result()).isEqualTo(SaveResult.REVISED);
    assertThat(cluster.field(id, "plan")).isNull();
    assertThat(client.get(id).getState()).isEqualTo(SolveState.SOLVE_STATE_QUEUED);
  }

  @Test
  void anOwnerOfTheFirstReleaseLosesTheSolveToOneThatKnowsRevisions() throws Exception {
    TestReplica replica = cluster.add();
    SolvesClient client = replica.client();
    String id = client.start(endless(20));
    Leases released = cluster.leases(TestCluster.LONG_LEASE);
    RecordLease lease = released.take(QueueKind.LONG, TestCluster.ROOMY, true).lease();
    cluster.redis().ask(admin -> admin.hdel("routestream:solve:" + id, "takes_revisions", "start"));

    client.revise(revision(id, 1, problem(25)));

    assertThat(released.save(lease, Step.HOLD, List.of()).result()).isEqualTo(SaveResult.FENCED);
    replica.taking().client().await(id, Solve::hasPlan);
    client.soundPlan(id);
  }

  @Test
  void anOwnerWhoseLimitsRefuseARevisionLeavesItToAnother() {
    TestReplica small =
        cluster.add(TestEngine.of(new EngineLimits(1, 1, 1, 20, 1, null), 256 << 20));
    TestReplica large = cluster.add();
    String id =
        small.taking().client().await(large.client().start(endless(20)), Solve::hasPlan).getId();

    large.client().revise(revision(id, 1, problem(25)));

    Eventually.holds(() -> small.leases("declined") == 1 && small.local().heap().lent() == 0);
    assertThat(large.taking().client().await(id, Solve::hasPlan).getStopCount()).isEqualTo(25);
  }

  @Test
  void aCallOfSolveIsNotRevisedThroughAnotherReplica() {
    SolvesClient other = cluster.add().client();
    try (Feed feed = cluster.add().client().solve(endless(20))) {
      String id = other.await(feed.solve().getId(), Solve::hasPlan).getId();

      assertThatThrownBy(() -> other.revise(revision(id, 1, problem(25))))
          .hasMessageContainingAll("FAILED_PRECONDITION", "StartSolve");
    }
  }

  @Test
  void replicasHearOfARevisionWithoutPolling() throws Exception {
    SolvesClient client = cluster.add().client();
    String id = client.start(endless(20));
    CompletableFuture<String> heard = new CompletableFuture<>();
    try (RedisConnection connection = cluster.connect(Eventually.PATIENCE)) {
      Thread listening = new Thread(new Announcements(connection, heard::complete));
      listening.start();
      String channel = "routestream:news";
      Eventually.holds(
          () -> cluster.redis().ask(admin -> admin.pubsubNumSub(channel)).get(channel) == 2);

      client.revise(revision(id, 1, problem(25)));

      assertThat(heard).succeedsWithin(Eventually.PATIENCE).isEqualTo(id);
      listening.interrupt();
    }
  }

  @Test
  void aRevisionNeedsNoChannel() throws Exception {
    cluster.redis().ask(admin -> admin.aclSetUser("default", "resetchannels"));
    SolvesClient owner = cluster.add().taking().client();
    String id = owner.await(owner.start(endless(20)), Solve::hasPlan).getId();

    cluster.add().client().revise(revision(id, 1, problem(25)));

    owner.await(id, Solve::hasPlan);
    owner.soundPlan(id);
  }

  @Test
  void theHeirGetsWhatIsLeftOfTheRevisionsLimits() {
    SolveRequest.Builder request = Requests.brief();
    request.getOptionsBuilder().setIterationLimit(1000);
    Checkpoint checkpoint = new Checkpoint(spent(70, 5400), spent(60, 5000), null, List.of());

    SolveRequest remainder = checkpoint.remainderOf(request.build());

    assertThat(remainder.getOptions().getIterationLimit()).isEqualTo(600);
    assertThat(checkpoint.spent())
        .isEqualTo(new EarlierWork(Duration.ofSeconds(70), Duration.ofSeconds(10), 0));
  }

  private static Solve spent(int seconds, int iterations) {
    return Solve.newBuilder()
        .setElapsed(Durations.fromSeconds(seconds))
        .setIterations(iterations)
        .build();
  }
}
