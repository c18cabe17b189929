package io.routestream.service.redis;

import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.routestream.service.Requests.brief;
import static io.routestream.service.Requests.endless;
import static io.routestream.service.solves.Desk.code;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.io.Resources;
import io.routestream.service.Eventually;
import io.routestream.service.Requests;
import io.routestream.service.access.Caller;
import io.routestream.service.redis.Fleet.Replica;
import io.routestream.service.solves.Desk;
import io.routestream.service.solves.TestMachine;
import io.routestream.v1.EndReason;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import redis.clients.jedis.Jedis;

/** The stored format. */
class RecordsTest {
  private static final String FINISHED = "e690ec4064840426";
  private static final String ORPHANED = "cfb903d0d9414ec2";
  private static final String QUEUED = "38fcc244ed74a7bb";

  @RegisterExtension final Fleet fleet = new Fleet();

  @Test
  void recordsOfVersionOneAreReadAndTheirSolvesFinished() throws Exception {
    load("version-1.txt");
    Replica replica = fleet.add();
    Desk desk = replica.desk();

    assertThat(desk.list()).containsExactly(QUEUED, ORPHANED, FINISHED);
    assertThat(desk.start(brief(), "monday")).isEqualTo(FINISHED);
    assertThat(desk.get(FINISHED).getEndReason()).isEqualTo(EndReason.END_REASON_TIME_LIMIT);
    assertThat(desk.getAll(FINISHED).history()).isNotEmpty();
    assertThat(desk.soundPlan(FINISHED).getCost()).isEqualTo(3112.3392121319);
    assertThat(desk.get(QUEUED).getQueuePosition()).isEqualTo(1);
    Solve orphaned = desk.get(ORPHANED);

    fleet.lapse(ORPHANED);
    replica.taking();

    desk.await(QUEUED, Solve::hasEndTime);
    desk.soundPlan(QUEUED);
    desk.await(ORPHANED, solve -> solve.getIterations() > orphaned.getIterations());
    desk.stop(ORPHANED);
    assertThat(desk.soundPlan(ORPHANED).getCost())
        .isLessThanOrEqualTo(orphaned.getPlan().getCost());
  }

  @Test
  void aRecordOfAnotherVersionIsRefusedByNameAndLeftToReplicasThatKnowIt() {
    Replica replica = fleet.add();
    Desk desk = replica.desk();
    String future = desk.start(brief(), "monday");
    setFormat(future, "2");

    String behind = replica.taking().desk().start(brief());

    desk.await(behind, Solve::hasEndTime);
    for (Runnable call :
        List.<Runnable>of(
            () -> desk.get(future),
            () -> desk.watch(future),
            () -> desk.stop(future),
            () -> desk.start(brief(), "monday"))) {
      assertThatThrownBy(call::run)
          .hasMessageContainingAll("FAILED_PRECONDITION", "format version 2", "upgrade");
    }
    assertThat(code(() -> desk.as(new Caller("bob", false)).get(future))).isEqualTo(NOT_FOUND);
    assertThat(desk.list()).containsExactly(behind);
    setFormat(future, "1");
    assertThat(desk.await(future, Solve::hasEndTime).hasPlan()).isTrue();
  }

  @Test
  void everyKeyExpiresAndAnEndedSolveLeavesOnlyItsResult() {
    Replica replica = fleet.add();
    Desk desk = replica.desk();
    String id = desk.start(endless(50), "monday");
    assertEveryKeyExpires();
    replica.taking().desk().await(id, Solve::hasPlan);
    assertEveryKeyExpires();

    desk.stop(id);

    assertEveryKeyExpires();
    Set<String> fields = fleet.redis().ask(admin -> admin.hkeys("routestream:solve:" + id));
    assertThat(fields).contains("plan").doesNotContain("holder");
    assertThat(inputs()).isEmpty();
    long entries = fleet.redis().ask(admin -> admin.xlen("routestream:queue:long"));
    assertThat(entries).isZero();
    List<?> consumers =
        fleet.redis().ask(admin -> admin.xinfoConsumers2("routestream:queue:long", "replicas"));
    assertThat(consumers).isEmpty();
  }

  @Test
  void aLargeRequestIsStoredInPiecesAndARefusedOneLeavesNone() {
    Replica replica = fleet.add(TestMachine.withPlaces(1, 0));
    Desk desk = replica.desk();
    SolveRequest.Builder large = Requests.lasting(1, Requests.matrixProblem(600));

    String id = desk.start(large);

    assertThat(code(() -> desk.start(large))).isEqualTo(RESOURCE_EXHAUSTED);
    assertThat(inputs()).containsExactly("routestream:input:" + id);
    long pieces = fleet.redis().ask(admin -> admin.llen("routestream:input:" + id));
    assertThat(pieces).isEqualTo(3);
    try (Link link = new Link(fleet.redis().url(), Eventually.PATIENCE)) {
      assertThat(new Inputs(link).read(id).equals(large.build())).isTrue();
    }
    assertThat(replica.taking().desk().await(id, Solve::hasEndTime).hasPlan()).isTrue();
  }

  private Set<String> inputs() {
    return fleet.redis().ask(admin -> admin.keys("routestream:input:*"));
  }

  private void assertEveryKeyExpires() {
    Set<String> keys = fleet.redis().ask(admin -> admin.keys("*"));
    assertThat(keys)
        .isNotEmpty()
        .allMatch(key -> key.startsWith("routestream:"))
        .allMatch(key -> fleet.redis().ask(admin -> admin.pttl(key)) > 0);
  }

  private void setFormat(String id, String format) {
    fleet.redis().ask(admin -> admin.hset("routestream:solve:" + id, "format", format));
  }

  private void load(String fixture) throws IOException {
    for (String line :
        Resources.readLines(Resources.getResource(RecordsTest.class, fixture), ISO_8859_1)) {
      if (!line.startsWith("#")) {
        fleet.redis().ask(admin -> send(admin, line));
      }
    }
  }

  private static Object send(Jedis admin, String line) {
    byte[][] words =
        Arrays.stream(line.split(" "))
            .map(word -> URLDecoder.decode(word, ISO_8859_1).getBytes(ISO_8859_1))
            .toArray(byte[][]::new);
    return admin.sendCommand(() -> words[0], Arrays.copyOfRange(words, 1, words.length));
  }
}
