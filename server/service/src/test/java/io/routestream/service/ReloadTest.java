package io.routestream.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.grpc.Status;
import io.grpc.TlsChannelCredentials;
import io.routestream.service.access.Pem;
import io.routestream.service.telemetry.LogFormat;
import io.routestream.service.telemetry.Logs;
import io.routestream.v1.EndReason;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import javax.net.SocketFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Tokens and certificates whose files change under a running server. */
class ReloadTest {
  private static final String CAROL = "carol-0123456789abcdef";

  @RegisterExtension final TestServer server = new TestServer();
  @TempDir Path folder;
  private final StringWriter log = new StringWriter();

  @BeforeEach
  void startLogging() {
    Logs.sendTo(new PrintWriter(log), LogFormat.TEXT, Logs.Verbosity.INFO);
  }

  @AfterEach
  void stopLogging() {
    Logs.sendTo(new PrintWriter(Writer.nullWriter()), LogFormat.TEXT, Logs.Verbosity.ERROR);
  }

  @Test
  void aRemovedTokenLosesItsSignInAndItsTicketsButNotItsOpenStream() throws IOException {
    TestClient client = server.start(TokensTest.flag(folder));
    TestClient alice = client.withToken(TokensTest.ALICE);
    HttpCaller http = new HttpCaller(server.server().httpPort());
    String password = Base64.getEncoder().encodeToString((":" + TokensTest.ALICE).getBytes(UTF_8));
    String[] signedIn = {"Authorization", "Basic " + password};
    Reader stream = alice.solve(Requests.endless(20));
    String solve = "/v1/solves/" + stream.id();
    String ticket =
        HttpCaller.json(http.post(solve + "/ticket", "", signedIn)).get("ticket").getAsString();

    Files.writeString(folder.resolve("tokens"), "carol " + CAROL + " operator\nhalf-a-line");
    awaitLog("line 2");
    assertThat(http.get("/api/caller", signedIn).statusCode()).isEqualTo(200);
    assertThat(Statuses.of(client.withToken(CAROL)::list)).isEqualTo(Status.Code.UNAUTHENTICATED);

    Files.writeString(folder.resolve("tokens"), "carol " + CAROL + " operator\n");
    awaitLog("reloaded");

    assertThat(Statuses.of(alice::list)).isEqualTo(Status.Code.UNAUTHENTICATED);
    assertThat(http.get("/api/caller", signedIn).headers().firstValue("WWW-Authenticate"))
        .hasValue("Basic realm=\"RouteStream\"");
    assertThat(http.get(solve + "/events?ticket=" + ticket).statusCode()).isEqualTo(401);
    client.withToken(CAROL).stop(stream.id());
    assertThat(stream.last().getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    assertThat(log.toString()).containsOnlyOnce("reload failed").doesNotContain(CAROL);
  }

  @Test
  void bothPortsTakeANewKeyAndNewAuthoritiesWhileTheirStreamsGoOn() throws Exception {
    Certificates old = Certificates.in(folder);
    Certificates renewed = Certificates.ofAnotherAuthority(folder.resolve("renewed"));
    Path cert = Files.copy(old.certificate("server"), folder.resolve("tls.crt"));
    Path key = Files.copy(old.key("server"), folder.resolve("tls.key"));
    Path authorities = Files.copy(old.certificate("ca"), folder.resolve("ca.crt"));
    server.start("--tls-cert=" + cert, "--tls-key=" + key, "--tls-client-ca=" + authorities);
    TestClient before = connect(old);
    Reader stream = before.solve(Requests.endless(20));
    SocketFactory oldSockets = old.sockets("alice");
    Socket events = watch(oldSockets, stream.id());

    Files.copy(renewed.certificate("server"), cert, REPLACE_EXISTING);
    awaitLog("is not the key");
    assertThat(connect(old).list()).hasSize(1);
    assertThat(metrics(old.sockets("alice"))).isEqualTo(200);

    Files.copy(renewed.key("server"), key, REPLACE_EXISTING);
    Files.copy(renewed.certificate("ca"), authorities, REPLACE_EXISTING);
    Eventually.holds(() -> catchThrowable(() -> connect(renewed).list()) == null);
    Eventually.holds(() -> catchThrowable(() -> metrics(renewed.sockets("alice"))) == null);

    assertThat(metrics(renewed.sockets("alice"))).isEqualTo(200);
    assertThat(catchThrowable(() -> metrics(oldSockets))).isInstanceOf(IOException.class);
    assertThat(Statuses.of(before::list)).isEqualTo(Status.Code.UNAUTHENTICATED);
    connect(renewed).stop(stream.id());
    assertThat(stream.last().getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    assertThat(new String(events.getInputStream().readAllBytes(), UTF_8))
        .contains("END_REASON_STOPPED");
  }

  private void awaitLog(String text) {
    Eventually.holds(() -> log.toString().contains(text));
  }

  /** Java's key manager shows its certificate only to a server that names its authority. */
  private TestClient connect(Certificates certificates) throws IOException {
    TlsChannelCredentials.Builder credentials =
        TlsChannelCredentials.newBuilder()
            .trustManager(certificates.certificate("ca").toFile())
            .keyManager(
                Pem.identity("", certificates.certificate("alice"), certificates.key("alice")));
    return server.own(TestClient.to(server.server().grpcPort(), credentials.build()));
  }

  private int metrics(SocketFactory sockets) throws IOException {
    return HttpReply.to(sockets, server.server().httpPort(), "GET /metrics").code();
  }

  /** Returns once the response has begun. */
  private Socket watch(SocketFactory sockets, String id) throws IOException {
    Socket socket =
        server.own(
            sockets.createSocket(InetAddress.getLoopbackAddress(), server.server().httpPort()));
    socket.setSoTimeout((int) Eventually.PATIENCE.toMillis());
    String request = "GET /v1/solves/" + id + "/events HTTP/1.0\r\nHost: localhost\r\n\r\n";
    socket.getOutputStream().write(request.getBytes(UTF_8));
    assertThat(socket.getInputStream().readNBytes(12)).asString(UTF_8).isEqualTo("HTTP/1.1 200");
    return socket;
  }
}
