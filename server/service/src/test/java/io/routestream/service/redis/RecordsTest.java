package io.routestream.service.redis;

import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.routestream.service.Requests.brief;
import static io.routestream.service.Requests.endless;
import static io.routestream.service.solves.SolvesClient.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.service.Eventually;
import io.routestream.service.Requests;
import io.routestream.service.access.Caller;
import io.routestream.service.redis.TestCluster.TestReplica;
import io.routestream.service.solves.SolvesClient;
import io.routestream.service.solves.TestEngine;
import io.routestream.v1.EndReason;
import io.routestream.v1.Problem;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The stored format. */
class RecordsTest {
  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Test
  void aRecordOfAnotherVersionIsRefusedByNameAndLeftToReplicasThatKnowIt() {
    TestReplica replica = cluster.add();
    SolvesClient client = replica.client();
    String future = client.start(brief(), "monday");
    setFormat(future, "4");

    String behind = replica.taking().client().start(brief());

    client.await(behind, Solve::hasEndTime);
    for (Runnable call :
        List.<Runnable>of(
            () -> client.get(future),
            () -> client.watch(future),
            () -> client.stop(future),
            () -> client.start(brief(), "monday"))) {
      assertThatThrownBy(call::run)
          .hasMessageContainingAll("FAILED_PRECONDITION", "format version 4", "upgrade");
    }
    assertThat(code(() -> client.as(new Caller("bob", false)).get(future))).isEqualTo(NOT_FOUND);
    assertThat(client.list()).containsExactly(behind);
    setFormat(future, "1");
    assertThat(client.await(future, Solve::hasEndTime).hasPlan()).isTrue();
  }

  @Test
  void onlyASolveWhosePlansVersionOneWouldMisreadIsStoredAsVersionTwo() throws IOException {
    SolvesClient client = cluster.add().taking().client();
    List<Consumer<Problem.Builder>> changes =
        List.of(
            problem -> problem.getStopsBuilder(0).setName("the baker").setSetupTime(1),
            problem -> problem.getStopsBuilder(0).setPriority(1),
            problem -> problem.getObjectiveBuilder().setFewestVehicles(true),
            problem ->
                problem
                    .clearCapacity()
                    .addVehicleTypesBuilder()
                    .setId("van")
                    .addBreaksBuilder()
                    .setId("tea"));
    List<String> formats = new ArrayList<>();
    for (Consumer<Problem.Builder> change : changes) {
      SolveRequest.Builder request = brief();
      change.accept(request.getProblemBuilder());
      String id = client.start(request);
      client.await(id, Solve::hasEndTime);
      client.soundPlan(id);
      formats.add(cluster.field(id, "format"));
    }

    assertThat(formats).containsExactly("1", "2", "2", "2");
    assertThat(client.list()).hasSameSizeAs(changes);
  }

  @Test
  void aSolveThatEndsForItsMinGainKeepsItsEstimateInVersionTwo() {
    SolvesClient client = cluster.add().taking().client();
    SolveRequest.Builder request = endless(30);
    request.getOptionsBuilder().setMinGain(0.05);

    Solve ended = client.await(client.start(request), Solve::hasEndTime);

    assertThat(ended.getEndReason()).isEqualTo(EndReason.END_REASON_MIN_GAIN);
    assertThat(ended.hasExpectedGain()).isTrue();
    assertThat(cluster.field(ended.getId(), "format")).isEqualTo("2");
  }

  @Test
  void everyKeyExpiresAndAnEndedSolveLeavesOnlyItsResult() {
    TestReplica replica = cluster.add();
    SolvesClient client = replica.client();
    String id = client.start(endless(50), "monday");
    assertEveryKeyExpires();
    replica.taking().client().await(id, Solve::hasPlan);
    assertEveryKeyExpires();

    client.stop(id);

    assertEveryKeyExpires();
    Set<String> fields = cluster.redis().ask(admin -> admin.hkeys("routestream:solve:" + id));
    assertThat(fields).contains("plan").doesNotContain("holder");
    assertThat(inputs()).isEmpty();
    long entries = cluster.redis().ask(admin -> admin.xlen("routestream:queue:long"));
    assertThat(entries).isZero();
    List<?> consumers =
        cluster.redis().ask(admin -> admin.xinfoConsumers2("routestream:queue:long", "replicas"));
    assertThat(consumers).isEmpty();
  }

  @Test
  void aLargeRequestIsStoredInPiecesAndARefusedOneLeavesNone() {
    TestReplica replica = cluster.add(TestEngine.withPlaces(1, 0));
    SolvesClient client = replica.client();
    SolveRequest.Builder large = Requests.lasting(1, Requests.matrixProblem(600));

    String id = client.start(large);

    assertThat(code(() -> client.start(large))).isEqualTo(RESOURCE_EXHAUSTED);
    assertThat(inputs()).containsExactly("routestream:input:" + id);
    long pieces = cluster.redis().ask(admin -> admin.llen("routestream:input:" + id));
    assertThat(pieces).isEqualTo(3);
    try (RedisConnection connection = cluster.connect(Eventually.PATIENCE)) {
      assertThat(new Inputs(connection).read(id).equals(large.build())).isTrue();
    }
    assertThat(replica.taking().client().await(id, Solve::hasEndTime).hasPlan()).isTrue();
  }

  private Set<String> inputs() {
    return cluster.redis().ask(admin -> admin.keys("routestream:input:*"));
  }

  private void assertEveryKeyExpires() {
    Set<String> keys = cluster.redis().ask(admin -> admin.keys("*"));
    assertThat(keys)
        .isNotEmpty()
        .allMatch(key -> key.startsWith("routestream:"))
        .allMatch(key -> cluster.redis().ask(admin -> admin.pttl(key)) > 0);
  }

  private void setFormat(String id, String format) {
    cluster.redis().ask(admin -> admin.hset("routestream:solve:" + id, "format", format));
  }
}
