package io.routestream.product;

import static io.routestream.product.DeployFiles.FOLDER;
import static io.routestream.product.DeployFiles.duration;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What can be told about deploy/ without starting its services. */
class DeployFilesIT {
  private static final JsonNode SERVICES = DeployFiles.tree("compose.yaml").get("services");
  private static final JsonNode REPLICA = SERVICES.get("replica-1");

  @TempDir Path folder;

  /** The server passes over a variable that it does not know. */
  @Test
  void everyVariableNamesAFlagOfTheServer() throws IOException {
    Set<String> names = new HashSet<>(Image.environment().keySet());
    names.remove("JAVA_OPTS");
    names.addAll(DeployFiles.environment(REPLICA).keySet());
    Manifests.SERVER.getEnv().forEach(variable -> names.add(variable.getName()));
    Files.readAllLines(DeployFiles.makeSecrets(folder).resolve("replica.env"))
        .forEach(line -> names.add(line.substring(0, line.indexOf('='))));

    String[] help = Product.start("serve", "--help").exits(0).out().split("[\\s=]+");

    assertThat(names)
        .map(name -> name.replace("ROUTESTREAM", "-").replace('_', '-').toLowerCase(Locale.ROOT))
        .isSubsetOf(help);
  }

  @Test
  void theImagesTagIsThisVersion() {
    String version = Product.start("--version").exits(0).out().strip().replace(' ', ':');

    assertThat(List.of(REPLICA.get("image").asString(), Manifests.SERVER.getImage()))
        .containsOnly(version);
  }

  @Test
  void composeAcceptsItsFile() throws IOException {
    Program.assumeInstalled("docker-compose");
    DeployFiles.makeSecrets(folder);
    Path file = Files.copy(FOLDER.resolve("compose.yaml"), folder.resolve("compose.yaml"));

    Program.start("docker-compose", "--file", file, "config", "--quiet").exits(0);
  }

  @Test
  void composePublishesOnLoopbackOnlyAndRunsNothingAsRoot() {
    String imageUser = Image.instructions("USER").get(0);

    assertThat(SERVICES.valueStream().flatMap(service -> service.path("ports").valueStream()))
        .isNotEmpty()
        .allMatch(port -> port.asString().startsWith("127.0.0.1:"));
    assertThat(SERVICES.valueStream())
        .map(service -> service.equals(REPLICA) ? imageUser : service.get("user").asString())
        .noneMatch(user -> user.matches("(root|0)(:.*)?"));
  }

  @Test
  void composeWaitsForTheDrain() {
    assertThat(duration(REPLICA.get("stop_grace_period").asString()))
        .isGreaterThan(duration(DeployFiles.environment(REPLICA).get("ROUTESTREAM_GRACE_PERIOD")));
  }

  /** A ping waits behind the updates that nginx holds for a slow reader. */
  @Test
  void replicasBehindTheProxyDoNotTakeASlowReaderForADeadPeer() {
    assertThat(duration(DeployFiles.environment(REPLICA).get("ROUTESTREAM_KEEPALIVE")))
        .isGreaterThanOrEqualTo(Duration.ofHours(1));
  }

  @Test
  void secretsAreDistinctPrivateAndNeverOverwritten() throws IOException {
    Path secrets = DeployFiles.makeSecrets(folder);
    String tokens = Files.readString(secrets.resolve("tokens"));

    assertThat(tokens.lines().map(line -> line.split(" ")[1]))
        .hasSize(3)
        .doesNotHaveDuplicates()
        .allMatch(token -> token.matches("\\p{XDigit}{48}"));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secrets)))
        .isEqualTo("rwx------");
    assertThat(Program.start(folder.resolve("make-secrets")).exits(1).err()).contains("exists");
    assertThat(secrets.resolve("tokens")).hasContent(tokens);
  }

  @Test
  void everyAlertHasARuleTestThatPasses() {
    Program.assumeInstalled("promtool");
    Stream<String> seenFiring =
        DeployFiles.tree("prometheus/alerts-test.yml").findParents("exp_alerts").stream()
            .map(check -> check.get("alertname").asString());

    assertThat(seenFiring)
        .containsAll(DeployFiles.tree("prometheus/alerts.yml").findValuesAsString("alert"));
    Program.start("promtool", "test", "rules", FOLDER.resolve("prometheus/alerts-test.yml"))
        .exits(0);
  }

  @Test
  void grafanaIsPointedAtPrometheusAndAtTheDashboard() {
    JsonNode source = DeployFiles.tree("grafana/datasource.yml").at("/datasources/0");
    String dashboards =
        DeployFiles.tree("grafana/provider.yml").at("/providers/0/options/path").asString();

    assertThat(source.get("url").asString()).isEqualTo("http://prometheus:9090");
    assertThat(source.at("/jsonData/timeInterval"))
        .isEqualTo(DeployFiles.tree("prometheus/prometheus.yml").at("/global/scrape_interval"));
    assertThat(SERVICES.at("/grafana/volumes").valueStream().map(JsonNode::asString))
        .contains("./grafana/dashboards:" + dashboards + ":ro")
        .filteredOn(volume -> volume.startsWith("./"))
        .allMatch(volume -> Files.exists(FOLDER.resolve(volume.split(":")[0])));
  }
}
