package io.routestream.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import io.routestream.service.engine.RoadRefusals;
import io.routestream.v1.EndReason;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What callers are told when the server's roads fail them, and that nothing stays behind. */
class RoadFailuresTest {
  private static final SolveRequest.Builder DAY = Requests.lasting(20, Requests.onRoads(3).build());

  @RegisterExtension final TestServer server = new TestServer();

  @Test
  void aServerWithoutRoadsNeverFallsBackOnStraightLines() {
    TestClient client = server.start();
    EvaluateRequest check = EvaluateRequest.newBuilder().setProblem(DAY.getProblem()).build();

    assertThat(client.solve(DAY).failure()).hasMessageContainingAll("FAILED_PRECONDITION", "--map");
    assertThat(Statuses.of(() -> client.start(DAY))).isEqualTo(Status.Code.FAILED_PRECONDITION);
    assertThat(Statuses.of(() -> client.blocking().evaluate(check)))
        .isEqualTo(Status.Code.FAILED_PRECONDITION);
  }

  @Test
  void rubbishFromTheRouterReachesNoCaller() throws IOException {
    TestClient client =
        startWithRouter(
            exchange -> {
              byte[] page = "<html>secret backend</html>".getBytes(UTF_8);
              exchange.sendResponseHeaders(200, page.length);
              exchange.getResponseBody().write(page);
              exchange.close();
            });

    Reader reader = client.solve(DAY);

    assertThat(reader.code()).isEqualTo(Status.Code.UNAVAILABLE);
    assertThat(reader.failure().getMessage()).doesNotContain("secret", "127.0.0.1", "hunter2");
    assertThat(RoadRefusals.isCauseOf(StatusProto.fromThrowable(reader.failure()))).isTrue();
    assertThat(client.watch(reader.id()).code()).isEqualTo(Status.Code.ABORTED);
    server.awaitRest();
  }

  @Test
  void aSolveThatWaitsForASilentRouterTakesNoCoreAndCanBeStoppedOrHungUpOn() throws IOException {
    TestClient client = startWithRouter(exchange -> {}, "--cores=1");
    Reader reader = client.solve(DAY);
    String started = client.start(DAY);

    assertThat(reader.first(update -> true).getStage()).isEqualTo(Stage.STAGE_ROADS);
    String bystander = client.start(Requests.endless(50));
    Eventually.holds(() -> client.get(bystander).getIterations() > 10_000);
    client.stop(bystander);
    reader.hangUp();
    assertThat(client.stop(started).getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    server.awaitRest();
  }

  @Test
  void aSilentRouterIsGivenUpByTheCallsDeadlineOrTheServersLimit() throws IOException {
    TestClient client = startWithRouter(exchange -> {}, "--max-solve-time=1s");

    Reader hurried =
        Reader.solve(client.async().withDeadlineAfter(500, TimeUnit.MILLISECONDS), DAY);

    assertThat(client.solve(DAY).failure()).hasMessageStartingWith("DEADLINE_EXCEEDED");
    assertThat(hurried.code()).isEqualTo(Status.Code.DEADLINE_EXCEEDED);
    server.awaitRest();
  }

  private TestClient startWithRouter(HttpHandler router) throws IOException {
    return startWithRouter(router, "--max-solve-time=1h");
  }

  private TestClient startWithRouter(HttpHandler router, String flag) throws IOException {
    HttpServer mock =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    mock.createContext("/", router);
    mock.start();
    server.own(() -> mock.stop(0));
    return server.start(
        "--router=osrm=http://127.0.0.1:" + mock.getAddress().getPort() + "?key=hunter2",
        "--router-timeout=10m",
        flag);
  }
}
