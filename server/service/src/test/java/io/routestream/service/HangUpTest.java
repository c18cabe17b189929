package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.routestream.v1.Algorithm;
import io.routestream.v1.EndReason;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveState;
import io.routestream.v1.Update;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** However a caller goes away, its solve gives back the CPU and the memory. */
class HangUpTest {
  @RegisterExtension final TestServer server = new TestServer();

  @Test
  void aCancelEndsEveryThreadOfTheSolveAndKeepsItsPlan() {
    TestClient client = server.start("--cores=2");
    SolveRequest.Builder request = Requests.endless(300);
    request.getOptionsBuilder().setThreads(2);
    Reader reader = client.solve(request);
    reader.first(Update::hasPlan);
    Eventually.holds(() -> solvingThreads().size() >= 2);
    assertThat(solvingThreads()).allMatch(name -> name.matches("routestream-search-\\d+"));

    reader.hangUp();

    assertThat(cancelled(client, reader.id()).getPlan().getRoutesList()).isNotEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"ALGORITHM_AUTO", "ALGORITHM_OSMAN"})
  void aCancelBeforeTheFirstPlanIsNoFailure(Algorithm algorithm) {
    TestClient client = server.start();
    SolveRequest.Builder request = Requests.endless(20_000);
    request.getOptionsBuilder().setAlgorithm(algorithm);
    Reader reader = client.solve(request);
    String id = reader.id();

    reader.hangUp();

    assertThat(cancelled(client, id).getState()).isEqualTo(SolveState.SOLVE_STATE_FINISHED);
  }

  @Test
  void aDeadlineEndsTheSolve() {
    TestClient client = server.start();

    Eventually.holds(
        () -> {
          Reader reader =
              Reader.solve(
                  client.async().withDeadlineAfter(300, TimeUnit.MILLISECONDS),
                  Requests.endless(300));
          assertThat(reader.code()).isIn(Status.Code.OK, Status.Code.DEADLINE_EXCEEDED);
          return !reader.soFar().isEmpty();
        });

    awaitIdle();
  }

  @Test
  void aDroppedConnectionEndsTheSolve() throws IOException {
    TestClient client = server.start();
    FaultyProxy proxy = server.own(new FaultyProxy(server.server().grpcPort()));
    String id = server.own(TestClient.to(proxy.port())).solve(Requests.endless(300)).id();

    proxy.close();

    cancelled(client, id);
  }

  @Test
  void keepaliveFindsAPeerThatHasFallenSilent() throws IOException {
    TestClient client = server.start("--keepalive=1s");
    client.solve(Requests.brief()).failure();
    FaultyProxy proxy = server.own(new FaultyProxy(server.server().grpcPort()));
    String id = server.own(TestClient.to(proxy.port())).solve(Requests.endless(300)).id();

    proxy.fallSilent();

    server.awaitRest();
    cancelled(server.own(TestClient.to(server.server().grpcPort())), id);
  }

  @Test
  void aWatcherThatLeavesEndsNothing() throws IOException {
    TestClient client = server.start();
    String id = client.start(Requests.endless(100));
    Reader watcher = client.watch(id);
    watcher.id();
    assertThat(server.metric("routestream_watchers")).isEqualTo(1);

    watcher.hangUp();

    Eventually.holds(() -> server.metric("routestream_watchers") == 0);
    assertThat(client.stop(id).getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    awaitIdle();
  }

  private Solve cancelled(TestClient client, String id) {
    Eventually.holds(() -> client.get(id).hasEndTime());
    awaitIdle();
    Solve solve = client.get(id);
    assertThat(solve.getEndReason())
        .as(solve.getFailure())
        .isEqualTo(EndReason.END_REASON_CANCELLED);
    return solve;
  }

  private void awaitIdle() {
    server.awaitRest();
    Eventually.holds(() -> solvingThreads().isEmpty());
  }

  /** Those that are inside the solver, whatever the server says of itself. */
  private static List<String> solvingThreads() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(
            thread ->
                Arrays.stream(thread.getValue())
                    .map(StackTraceElement::getClassName)
                    .anyMatch(name -> name.matches("io\\.routestream\\.solver\\.(Run|Workers)")))
        .map(thread -> thread.getKey().getName())
        .toList();
  }
}
