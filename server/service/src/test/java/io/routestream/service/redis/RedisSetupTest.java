package io.routestream.service.redis;

import static io.grpc.Status.Code.UNAVAILABLE;
import static io.routestream.service.Requests.brief;
import static io.routestream.service.Requests.endless;
import static io.routestream.service.Requests.problem;
import static io.routestream.service.Requests.revision;
import static io.routestream.service.solves.SolvesClient.code;
import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.Eventually;
import io.routestream.service.redis.TestCluster.TestReplica;
import io.routestream.service.solves.FeedReader;
import io.routestream.service.solves.Retention;
import io.routestream.service.solves.SolvesClient;
import io.routestream.service.solves.TestEngine;
import io.routestream.v1.Solve;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import redis.clients.jedis.Jedis;

/** What the server needs of Redis's ACL and settings, and what it says when they are wrong. */
class RedisSetupTest {
  @RegisterExtension final LoggedWarnings warnings = new LoggedWarnings();
  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Test
  void theManualsAclIsAllThatIsNeededAndScriptsDeclareEveryKeyTheyUse() throws Exception {
    List<String> rules = manualsAcl();
    cluster.redis().ask(admin -> admin.aclSetUser("routestream", rules.toArray(String[]::new)));
    RedisUrl admin = cluster.redis().url();
    RedisUrl url = new RedisUrl(false, admin.host(), admin.port(), 1, "routestream", "PASSWORD");
    Retention none = new Retention(Duration.ofHours(1), 1);

    List<List<String>> commands =
        cluster
            .redis()
            .monitor(
                () -> useEverything(new RedisSettings(url, null, TestCluster.LONG_LEASE, none)));

    List<?> refusals = cluster.redis().ask(Jedis::aclLog);
    assertThat(refusals).isEmpty();
    assertThat(warnings.lines()).isEmpty();
    Set<String> used = new TreeSet<>();
    List<String> declared = List.of();
    for (List<String> command : commands) {
      String name = command.get(0).toLowerCase(Locale.ROOT);
      used.add(name);
      if (name.equals("evalsha")) {
        declared = command.subList(3, 3 + Integer.parseInt(command.get(2)));
      } else if (!name.matches("publish|subscribe")) {
        assertThat(command)
            .filteredOn(word -> word.startsWith("routestream:"))
            .isSubsetOf(declared);
      }
    }
    assertThat(rules)
        .filteredOn(rule -> rule.startsWith("+"))
        .map(rule -> rule.substring(1).replaceAll("\\|.*", ""))
        .isSubsetOf(used);
  }

  @Test
  void aRefusedCommandIsNamedAndLeavesTheSolveAsItWas() {
    cluster.redis().ask(admin -> admin.aclSetUser("default", "-rename"));
    TestReplica replica = cluster.add();
    SolvesClient client = replica.client();
    String id = client.start(brief());

    assertThat(code(() -> client.revise(revision(id, 1, problem(25))))).isEqualTo(UNAVAILABLE);

    warnings.await("refused", "RENAME");
    assertThat(replica.taking().client().await(id, Solve::hasPlan).getStopCount()).isEqualTo(20);
  }

  @Test
  void anEvictingPolicyAndARefusedChannelAreWarnedOf() {
    cluster.redis().ask(admin -> admin.configSet("maxmemory-policy", "volatile-lru"));
    cluster.redis().ask(admin -> admin.aclSetUser("default", "-publish", "-subscribe"));

    cluster.add();

    warnings.await("noeviction", "volatile-lru");
    warnings.await("channel", "'publish'");
    warnings.await("channel", "'subscribe'");
  }

  @Test
  void causesThatAlternateAreEachLoggedOnce() {
    try (RedisConnection connection = cluster.connect(Eventually.PATIENCE)) {
      Leases leases = new Leases(connection, cluster.sharing(TestCluster.LONG_LEASE));
      for (int round = 0; round < 5; round++) {
        for (String command : List.of("time", "zrem")) {
          cluster.redis().ask(admin -> admin.aclSetUser("default", "+@all", "-" + command));
          assertThat(code(leases::survey)).isEqualTo(UNAVAILABLE);
        }
      }
    }

    assertThat(warnings.lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("TIME"), line -> assertThat(line).contains("ZREM"));
  }

  private void useEverything(RedisSettings sharing) {
    TestReplica replica = cluster.add(TestEngine.withPlaces(1, 8), sharing);
    SolvesClient client = replica.client();
    String first = client.start(brief(), "monday");
    replica.taking().client().await(first, Solve::hasEndTime);
    FeedReader.of(client.solve(brief())).awaitEnd();
    String id = client.await(client.start(endless(20)), Solve::hasPlan).getId();
    client.stop(client.start(endless(20)));
    FeedReader.of(client.watch(id)).awaitPlans(1);
    client.revise(revision(id, 1, problem(25)));
    replica.crash();

    SolvesClient heir = cluster.add(TestEngine.withPlaces(1, 8), sharing).taking().client();
    try (RedisConnection connection =
        new RedisConnection(sharing.url(), null, Eventually.PATIENCE)) {
      cluster.lapse(id, 1, new Leases(connection, cluster.sharing(Duration.ZERO)));
    }
    heir.await(id, Solve::hasPlan);
    assertThat(heir.list()).contains(id);
    assertThat(heir.stop(id).getRevision()).isEqualTo(1);
    Eventually.holds(() -> !heir.knows(first));
  }

  private static List<String> manualsAcl() throws IOException {
    String manual = Files.readString(Path.of("../../docs/replicas.md"));
    String rules =
        Pattern.compile("ACL SETUSER routestream ([^`]+)")
            .matcher(manual)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    return List.of(rules.replaceAll("['\\\\]", "").strip().split("\\s+"));
  }
}
