package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import io.grpc.Status;
import io.grpc.TlsChannelCredentials;
import io.routestream.service.access.BadSetting;
import io.routestream.service.access.Tls;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class TlsTest {
  @RegisterExtension final TestServer server = new TestServer();
  private Certificates certificates;

  @BeforeEach
  void makeCertificates(@TempDir Path folder) throws IOException {
    certificates = Certificates.in(folder);
  }

  @Test
  void bothPortsSpeakOnlyTls() throws Exception {
    TestClient plaintext = start();
    TestClient distrustful =
        server.own(TestClient.to(server.server().grpcPort(), TlsChannelCredentials.create()));

    assertThat(client(null).solve(Requests.brief()).last().hasPlan()).isTrue();
    assertIsCutOff(plaintext);
    assertThat(Statuses.of(distrustful::list)).isEqualTo(Status.Code.UNAVAILABLE);
    assertThat(http(null, "/metrics")).isEqualTo(200);
    assertThatIOException().isThrownBy(() -> HttpReply.get(server.server().httpPort(), "/healthz"));
  }

  @Test
  void aClientCertificateNamesItsCallerWhoSeesOnlyItsOwnSolves() throws Exception {
    start(clientAuthority());
    TestClient alice = client("alice");
    TestClient bob = client("bob");

    String id = alice.solve(Requests.brief()).last().getSolveId();

    assertThat(alice.get(id).getOwner()).isEqualTo("CN=alice");
    assertThat(Statuses.of(() -> bob.get(id))).isEqualTo(Status.Code.NOT_FOUND);
    assertThat(http("bob", "/metrics")).isEqualTo(200);
    assertThat(http("alice", "/v1/solves/" + id)).isEqualTo(200);
    assertThat(http("bob", "/v1/solves/" + id)).isEqualTo(404);
    assertThat(http(null, "/v1/solves/" + id + "/events?ticket=a")).isEqualTo(401);
  }

  @Test
  void aMissingOrForgedClientCertificateGetsNoFurtherThanTheProbes() throws Exception {
    start(clientAuthority());

    assertIsCutOff(client(null));
    assertIsCutOff(client("forged"));
    assertThat(http(null, "/readyz")).isEqualTo(200);
    assertThat(http(null, "/metrics")).isEqualTo(401);
    assertThatIOException().isThrownBy(() -> http("forged", "/metrics"));
  }

  @Test
  void withTokensTooACallerNeedsBothAndTheTokenNamesIt() throws Exception {
    start(clientAuthority(), TokensTest.flag(certificates.folder()));
    TestClient both = client("bob").withToken(TokensTest.ALICE);

    assertThat(both.get(both.start(Requests.brief())).getOwner()).isEqualTo("alice");
    assertThat(Statuses.of(client("bob")::list)).isEqualTo(Status.Code.UNAUTHENTICATED);
    assertThat(http(null, "/metrics", "Authorization: Bearer " + TokensTest.ALICE)).isEqualTo(401);
  }

  @Test
  void aTicketStandsInForTheTokenButNotForTheCertificate() throws Exception {
    start(
        clientAuthority(),
        TokensTest.flag(certificates.folder()),
        "--allow-origin=https://a.example");
    String id = client("bob").withToken(TokensTest.ALICE).start(Requests.brief());

    HttpReply reply =
        HttpReply.to(
            certificates.sockets("bob"),
            server.server().httpPort(),
            "POST /v1/solves/" + id + "/ticket",
            "Authorization: Bearer " + TokensTest.ALICE,
            "Origin: https://a.example");

    String ticket =
        JsonParser.parseString(reply.body()).getAsJsonObject().get("ticket").getAsString();
    assertThat(reply.head()).contains("access-control-allow-credentials: true");
    assertThat(http("bob", "/v1/solves/" + id + "/events?ticket=" + ticket)).isEqualTo(200);
    assertThat(http(null, "/v1/solves/" + id + "/events?ticket=" + ticket)).isEqualTo(401);
  }

  @Test
  void filesThatDoNotFitAreNamed() {
    Path certificate = certificates.certificate("server");
    Path key = certificates.key("server");

    assertThatThrownBy(() -> Tls.read(certificate, certificates.key("bob"), null))
        .isInstanceOf(BadSetting.class)
        .hasMessageContainingAll("--tls-key", "bob.key", "is not the key");
    assertThatThrownBy(() -> Tls.read(key, key, null))
        .hasMessageContainingAll("--tls-cert", "no PEM certificate");
    assertThatThrownBy(() -> Tls.read(certificate, certificate, null))
        .hasMessageContainingAll("--tls-key", "PKCS #8");
    assertThatThrownBy(() -> Tls.read(certificate, key, certificates.certificate("absent")))
        .hasMessageContainingAll("--tls-client-ca", "no such file");
  }

  /** A client that learns of the closed connection by writing to it reports UNKNOWN. */
  private static void assertIsCutOff(TestClient client) {
    assertThatThrownBy(client::list)
        .hasMessageMatching("(?s)UNAVAILABLE.*|UNKNOWN: channel closed.*");
  }

  private TestClient start(String... flags) {
    Stream<String> identity =
        Stream.of(
            "--tls-cert=" + certificates.certificate("server"),
            "--tls-key=" + certificates.key("server"));
    return server.start(Stream.concat(identity, Stream.of(flags)).toArray(String[]::new));
  }

  private String clientAuthority() {
    return "--tls-client-ca=" + certificates.certificate("ca");
  }

  private TestClient client(@Nullable String holder) throws IOException {
    return server.own(TestClient.to(server.server().grpcPort(), certificates.credentials(holder)));
  }

  private int http(@Nullable String holder, String path, String... headers)
      throws IOException, GeneralSecurityException {
    int port = server.server().httpPort();
    return HttpReply.to(certificates.sockets(holder), port, "GET " + path, headers).code();
  }
}
