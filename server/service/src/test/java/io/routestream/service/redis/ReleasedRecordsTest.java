package io.routestream.service.redis;

import static io.routestream.service.Requests.brief;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import io.routestream.service.access.Caller;
import io.routestream.service.redis.TestCluster.TestReplica;
import io.routestream.service.solves.SolvesClient;
import io.routestream.v1.EndReason;
import io.routestream.v1.Problem;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import redis.clients.jedis.Jedis;

/** What replicas of the release leave in Redis. */
class ReleasedRecordsTest {
  private static final String FINISHED = "e690ec4064840426";
  private static final String ORPHANED = "cfb903d0d9414ec2";
  private static final String QUEUED = "38fcc244ed74a7bb";

  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Test
  void recordsOfVersionOneAreReadAndTheirSolvesFinished() throws Exception {
    load("released/redis-with-callers.txt");
    TestReplica replica = cluster.add();
    SolvesClient client = replica.client();

    assertThat(client.list()).containsExactly(QUEUED, ORPHANED, FINISHED);
    assertThat(client.start(brief(), "monday")).isEqualTo(FINISHED);
    assertThat(client.get(FINISHED).getEndReason()).isEqualTo(EndReason.END_REASON_TIME_LIMIT);
    assertThat(client.getAll(FINISHED).history()).isNotEmpty();
    assertThat(client.soundPlan(FINISHED).getCost()).isEqualTo(3112.3392121319);
    assertThat(client.get(QUEUED).getQueuePosition()).isEqualTo(1);
    Solve orphaned = client.get(ORPHANED);

    cluster.lapse(ORPHANED);
    replica.taking();

    client.await(QUEUED, Solve::hasEndTime);
    client.soundPlan(QUEUED);
    client.await(ORPHANED, solve -> solve.getIterations() > orphaned.getIterations());
    client.stop(ORPHANED);
    assertThat(client.soundPlan(ORPHANED).getCost())
        .isLessThanOrEqualTo(orphaned.getPlan().getCost());
  }

  @Test
  void theSolvesOfItsExamplesOpenWholeAndCanBeRevised() throws Exception {
    String mixedFleet = "6b19d41fd995f113";
    String warehouse = "28fd8f1176aee932";
    String vroom = "f5235b8a55474a03";
    load("released/redis.txt");
    TestReplica replica = cluster.add();
    SolvesClient client = replica.client().as(Caller.ANYONE);
    SolveRequest sent =
        SolveRequest.parseFrom(
            Resources.toByteArray(Resources.getResource("released/mixed-fleet-request.binpb")));

    assertThat(client.list()).containsExactly(vroom, warehouse, mixedFleet);
    assertThat(Problem.parseFrom(client.getAll(mixedFleet).problem())).isEqualTo(sent.getProblem());
    assertThat(client.soundPlan(mixedFleet).getRoutesCount()).isEqualTo(3);
    assertThat(client.soundPlan(warehouse).getCost()).isEqualTo(499);

    client.revise(ReviseSolveRequest.newBuilder().setSolveId(warehouse).setRevision(1));
    replica.taking();

    client.await(vroom, Solve::hasEndTime);
    client.soundPlan(vroom);
    client.await(warehouse, Solve::hasPlan);
    assertThat(client.stop(warehouse).getRevision()).isEqualTo(1);
    assertThat(client.soundPlan(warehouse).getCost()).isLessThanOrEqualTo(499);
  }

  private void load(String fixture) throws IOException {
    for (String line : Resources.readLines(Resources.getResource(fixture), ISO_8859_1)) {
      if (!line.startsWith("#")) {
        cluster.redis().ask(admin -> send(admin, line));
      }
    }
  }

  private static Object send(Jedis admin, String line) {
    byte[][] words =
        Arrays.stream(line.split(" ", -1))
            .map(word -> URLDecoder.decode(word, ISO_8859_1).getBytes(ISO_8859_1))
            .toArray(byte[][]::new);
    return admin.sendCommand(() -> words[0], Arrays.copyOfRange(words, 1, words.length));
  }
}
