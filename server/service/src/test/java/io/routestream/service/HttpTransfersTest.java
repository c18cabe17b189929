package io.routestream.service;

import static io.routestream.service.JsonRoutesTest.assertRefused;
import static io.routestream.service.JsonRoutesTest.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.routestream.v1.EndReason;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Update;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import javax.net.SocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies that are large, deep, slow or never read, and callers that leave. */
class HttpTransfersTest {
  private static final String WEB_SOLVE = "/routestream.v1.RoutingService/Solve";
  private static final String[] GZIP = {"Content-Encoding", "gzip"};
  private static final String UNFINISHED_HEAD = "POST /v1/solve HTTP/1.1\r\nHost: localhost\r\n";
  private static final String UNFINISHED_BODY = UNFINISHED_HEAD + "Content-Length: 9000\r\n\r\n{";

  @RegisterExtension final TestServer server = new TestServer();
  private SocketFactory sockets = SocketFactory.getDefault();

  @Test
  void hangingUpEndsASolveToWhichNothingIsBeingWritten() throws IOException {
    hangUpInSilence(server.start("--heartbeat=1h"));
  }

  @Test
  void soItDoesOverTls(@TempDir Path folder) throws Exception {
    Certificates certificates = startWithTls(folder, "--heartbeat=1h");

    hangUpInSilence(
        server.own(TestClient.to(server.server().grpcPort(), certificates.credentials(null))));
  }

  @Test
  void aConnectionServesOneCallAfterAnotherAndAnEarlyRequestIsNeverMisread() throws IOException {
    TestClient client = server.start();
    String list = "GET /v1/solves HTTP/1.1\r\nHost: localhost\r\n\r\n";
    Socket socket = send(list);
    for (int i = 0; i < 20; i++) {
      assertThat(readUntil(socket, "{}\n")).startsWith("HTTP/1.1 200");
      socket.getOutputStream().write(list.getBytes(UTF_8));
    }
    readUntil(socket, "{}\n");
    socket.getOutputStream().write(solve(Requests.endless(20)).getBytes(UTF_8));
    Eventually.holds(() -> !client.list().isEmpty());

    String early = list.replace("\r\n\r\n", "\r\nConnection: close\r\n\r\n");
    socket.getOutputStream().write(early.getBytes(UTF_8));
    client.stop(client.list().get(0).getId());

    // The early request is dropped with the connection if it arrived during the solve, and is
    // answered if it came after.
    List<String> responses = List.of(readAll(socket).split("(?=HTTP/1\\.1 )"));
    assertThat(responses).hasSizeBetween(1, 2).allMatch(text -> text.startsWith("HTTP/1.1 200"));
    assertThat(responses.get(0)).contains("END_REASON_STOPPED");
    assertThat(responses.subList(1, responses.size()))
        .allMatch(text -> text.contains("{\"solves\":["));
  }

  @Test
  void unfinishedRequestsHoldNoThread() throws IOException {
    server.start();
    for (int i = 0; i < 100; i++) {
      send(UNFINISHED_HEAD);
      send(UNFINISHED_BODY);
    }

    assertThat(http().get("/readyz").statusCode()).isEqualTo(200);
    assertThat(http().post("/v1/solve", json(Requests.brief())).statusCode()).isEqualTo(200);
  }

  @Test
  void unfinishedRequestsTimeOutHoweverTheyTrickle() throws IOException {
    server.start("--transfer-timeout=300ms");
    Socket silent = send("");
    Socket body = send(UNFINISHED_BODY + " ".repeat(8000));
    Socket trickling = send(UNFINISHED_HEAD + "X: ");

    Eventually.holds(() -> catchThrowable(() -> trickling.getOutputStream().write('x')) != null);

    assertThat(readAll(silent)).isEmpty();
    assertThat(readAll(body)).startsWith("HTTP/1.1 408").contains("--transfer-timeout");
    server.awaitRest();
  }

  @Test
  void aStalledReaderSkipsPlansAndGetsTheBest() throws IOException {
    TestClient client = server.start();
    SolveRequest.Builder request = Requests.endless(3000);
    request.getStreamBuilder().setSummariesOnly(true).getMinIntervalBuilder();
    Reader owner = client.solve(request);
    Socket stalled = watch(owner.id());
    Reader prompt = client.watch(owner.id());
    Eventually.holds(() -> prompt.soFar().stream().filter(Update::hasPlan).count() >= 8);
    client.stop(owner.id());

    List<String> plans = readAll(stalled).lines().filter(it -> it.contains("\"plan\"")).toList();

    assertThat(plans).hasSizeBetween(2, 4);
    assertThat(plans.get(plans.size() - 1))
        .contains("END_REASON_STOPPED", "\"cost\":" + owner.last().getPlan().getCost());
    server.awaitRest();
  }

  @Test
  void aReaderThatTakesNothingIsDropped() throws IOException {
    TestClient client = server.start("--transfer-timeout=1s");
    Reader owner = client.solve(Requests.endless(3000));
    watch(owner.id());
    Eventually.holds(() -> server.metric("routestream_watchers") == 1);

    Eventually.holds(() -> server.metric("routestream_watchers") == 0);

    assertThat(client.stop(owner.id()).getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    server.awaitRest();
  }

  @Test
  void whatIsTooLargeOrTooDeepIsRefusedAlsoAfterGzip() throws IOException {
    server.start("--max-message-size=64KiB");
    HttpCaller http = http();
    byte[] large = " ".repeat(1 << 20).getBytes(UTF_8);
    String deep = "{\"problem\":" + "[".repeat(60_000);
    String chunked = "Transfer-Encoding: chunked\r\n\r\n10001\r\n" + " ".repeat(0x10001) + "\r\n";

    assertThat(readUntil(send(UNFINISHED_HEAD + "Content-Length: 65537\r\n\r\n"), "}"))
        .startsWith("HTTP/1.1 413")
        .contains("--max-message-size");
    assertThat(readUntil(send(UNFINISHED_HEAD + chunked), "}")).startsWith("HTTP/1.1 413");
    assertRefused(http.send("POST", "/v1/solve", gzip(large), GZIP), 413, 8);
    assertRefused(http.post("/v1/solve", deep), 400, 3).contains("nested too deeply");
    assertRefused(http.send("POST", "/v1/solve", gzip(deep.getBytes(UTF_8)), GZIP), 400, 3)
        .contains("nested too deeply");
    assertRefused(http.post("/v1/solve", "{}", GZIP), 400, 3).contains("gzip");
    assertThat(web(GrpcWebWire.frame(1, gzip(large)), "+proto")).contains("grpc-status: 8");
    byte[] sound = gzip(json(Requests.brief()).getBytes(UTF_8));
    assertThat(http.send("POST", "/v1/solve", sound, GZIP).statusCode()).isEqualTo(200);
    server.awaitRest();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRefusalReachesACallerThatReadsOnlyAfterItsUpload(boolean tls, @TempDir Path folder)
      throws Exception {
    if (tls) {
      startWithTls(folder, "--max-message-size=64KiB");
    } else {
      server.start("--max-message-size=64KiB");
    }
    String body = " ".repeat(0x1000000);

    for (String upload :
        List.of(
            "Content-Length: " + body.length() + "\r\n\r\n" + body,
            "Transfer-Encoding: chunked\r\n\r\n1000000\r\n" + body + "\r\n0\r\n\r\n")) {
      assertThat(readAll(send(UNFINISHED_HEAD + upload)))
          .startsWith("HTTP/1.1 413")
          .contains("Connection: close", "--max-message-size");
    }
  }

  @Test
  void aRefusedUploadThatNeverEndsIsCutOff() throws IOException {
    server.start("--max-message-size=64KiB", "--transfer-timeout=1s");
    Socket socket = send(UNFINISHED_HEAD + "Content-Length: 999999999\r\n\r\n");

    assertThat(readUntil(socket, "}")).startsWith("HTTP/1.1 413");
    Eventually.holds(() -> catchThrowable(() -> socket.getOutputStream().write(' ')) != null);
    server.awaitRest();
  }

  @Test
  void grpcWebTakesTextJsonAndGzipAndRefusesBrokenFrames() throws IOException {
    server.start();
    TestClient text = server.own(Transport.over(server.server(), new GrpcWebWire(true)));
    byte[] request = Requests.brief().build().toByteArray();
    byte[] frame = GrpcWebWire.frame(0, request);

    Update last = text.solve(Requests.lasting(20, Requests.problem(900))).last();

    assertThat(text.get(last.getSolveId()).getPlan()).isEqualTo(last.getPlan());
    assertThat(web(GrpcWebWire.frame(1, gzip(request)), "")).endsWith("grpc-status: 0\r\n");
    assertThat(web(GrpcWebWire.frame(0, json(Requests.brief()).getBytes(UTF_8)), "+json"))
        .contains("{\"update\":{", "grpc-status: 0");
    assertThat(
            List.of(
                web(new byte[0], ""),
                web(Arrays.copyOf(frame, frame.length - 1), ""),
                web(Arrays.copyOf(frame, frame.length + 5), ""),
                web(GrpcWebWire.frame(0x80, request), ""),
                web(GrpcWebWire.frame(0, new byte[] {-1}), "")))
        .allSatisfy(reply -> assertThat(reply).contains("grpc-status: 3"));
    assertRefused(http().post(WEB_SOLVE, "{}"), 415, 12).contains("/v1");
    server.awaitRest();
  }

  private Certificates startWithTls(Path folder, String flag) throws Exception {
    Certificates certificates = Certificates.in(folder);
    server.start(
        flag,
        "--tls-cert=" + certificates.certificate("server"),
        "--tls-key=" + certificates.key("server"));
    sockets = certificates.sockets(null);
    return certificates;
  }

  private void hangUpInSilence(TestClient client) throws IOException {
    Socket caller = send(solve(Requests.endless(100)));
    Eventually.holds(() -> client.list().stream().anyMatch(solve -> solve.hasPlan()));
    assertThat(caller.getInputStream().available()).isZero();

    caller.close();

    Eventually.holds(() -> client.list().get(0).hasEndTime());
    assertThat(client.list().get(0).getEndReason()).isEqualTo(EndReason.END_REASON_CANCELLED);
  }

  private HttpCaller http() {
    return new HttpCaller(server.server().httpPort());
  }

  private String web(byte[] body, String subtype) {
    String[] headers = {"Content-Type", "application/grpc-web" + subtype, "grpc-encoding", "gzip"};
    return http().send("POST", WEB_SOLVE, body, headers).body();
  }

  private static String solve(SolveRequest.Builder request) throws IOException {
    String body = json(request);
    return UNFINISHED_HEAD + "Content-Length: " + body.length() + "\r\n\r\n" + body;
  }

  /** In HTTP/1.0, so that the events come without chunks. */
  private Socket watch(String id) throws IOException {
    return send("GET /v1/solves/" + id + "/events HTTP/1.0\r\nHost: localhost\r\n\r\n");
  }

  private Socket send(String text) throws IOException {
    Socket socket = server.own(sockets.createSocket());
    socket.setReceiveBufferSize(4096);
    socket.setSoTimeout((int) Eventually.PATIENCE.toMillis());
    socket.connect(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), server.server().httpPort()));
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return socket;
  }

  private static String readAll(Socket socket) throws IOException {
    return new String(socket.getInputStream().readAllBytes(), UTF_8);
  }

  private static String readUntil(Socket socket, String end) throws IOException {
    StringBuilder text = new StringBuilder();
    while (!text.toString().endsWith(end)) {
      int next = socket.getInputStream().read();
      assertThat(next).as("after %s", text).isNotNegative();
      text.append((char) next);
    }
    return text.toString();
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }
}
