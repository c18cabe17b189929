package io.routestream.service.redis;

import static io.grpc.Status.Code.OK;
import static io.grpc.Status.Code.UNAVAILABLE;
import static io.routestream.service.Requests.brief;
import static io.routestream.service.solves.SolvesClient.code;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.routestream.service.Certificates;
import io.routestream.service.Eventually;
import io.routestream.service.solves.SolvesClient;
import io.routestream.service.solves.TestEngine;
import io.routestream.v1.Solve;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A Redis that demands a client certificate, as it does by default with TLS. */
class RedisTlsTest {
  @RegisterExtension final LoggedWarnings warnings = new LoggedWarnings();
  @RegisterExtension final TestCluster cluster = new TestCluster();
  @TempDir Path folder;
  private Certificates certificates;

  @BeforeEach
  void makeCertificates() throws IOException {
    certificates = Certificates.in(folder);
  }

  @Test
  void solvesAreSharedOnlyWhenEachSideTrustsTheOther() throws IOException {
    RedisUrl url = cluster.redis().listenWithTls(certificates, "server");
    RedisTls alice = tls("alice", "ca");
    RedisSettings sharing = new RedisSettings(url, alice, TestCluster.LONG_LEASE, TestEngine.AMPLE);
    SolvesClient client = cluster.add(TestEngine.withPlaces(1, 1), sharing).taking().client();

    client.soundPlan(client.await(client.start(brief()), Solve::hasEndTime).getId());

    assertThat(connect(url, new RedisTls(null, null, certificates.certificate("ca"))))
        .isEqualTo(UNAVAILABLE);
    assertThat(connect(url, tls("alice", "other-ca"))).isEqualTo(UNAVAILABLE);
    RedisUrl impostor = cluster.redis().listenWithTls(certificates, "bob");
    assertThat(connect(impostor, alice)).isEqualTo(UNAVAILABLE);
    warnings.await("subject alternative names");
  }

  @Test
  void aNewConnectionTakesChangedFilesAndIgnoresBrokenOnes() throws IOException {
    RedisUrl url = cluster.redis().listenWithTls(certificates, "server");
    RedisTls tls = tls("forged", "ca");
    assertThat(connect(url, tls)).isEqualTo(UNAVAILABLE);

    Files.copy(
        certificates.certificate("bob"), certificates.certificate("forged"), REPLACE_EXISTING);
    Files.copy(certificates.key("bob"), certificates.key("forged"), REPLACE_EXISTING);
    assertThat(connect(url, tls)).isEqualTo(OK);

    Files.writeString(certificates.key("forged"), "half a key");
    assertThat(connect(url, tls)).isEqualTo(OK);
    warnings.await("keeping the earlier", "--redis-tls-key");
  }

  private RedisTls tls(String holder, String authority) {
    return new RedisTls(
        certificates.certificate(holder),
        certificates.key(holder),
        certificates.certificate(authority));
  }

  private Status.Code connect(RedisUrl url, RedisTls tls) {
    try (RedisConnection connection = new RedisConnection(url, tls, Eventually.PATIENCE)) {
      return code(new Leases(connection, cluster.sharing(TestCluster.LONG_LEASE))::survey);
    }
  }
}
