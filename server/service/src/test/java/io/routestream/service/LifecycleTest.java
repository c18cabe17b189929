package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.grpc.Status;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.routestream.service.engine.ParseQueue;
import io.routestream.service.rpc.AdmissionControl;
import io.routestream.v1.EndReason;
import io.routestream.v1.Update;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Starting and draining. {@link ServeProcessTest} sends the real signal. */
class LifecycleTest {
  @RegisterExtension final TestServer server = new TestServer();

  @Test
  void aServerIsAliveBeforeItIsReady() throws IOException {
    Server starting = server.listen("--no-warm-up");
    TestClient client = server.own(TestClient.to(starting.grpcPort()));

    assertThat(probe("/healthz")).isEqualTo(200);
    assertThat(probe("/readyz")).isEqualTo(503);
    assertThat(client.health()).isEqualTo(ServingStatus.NOT_SERVING);

    starting.becomeReady();

    assertThat(probe("/readyz")).isEqualTo(200);
    assertThat(client.health()).isEqualTo(ServingStatus.SERVING);
  }

  /** The server only logs a failure of its warm-up, so no other test would notice one. */
  @Test
  void theWarmUpRunsThroughAndGivesBackItsMemory() throws IOException {
    Threads threads = server.own(new Threads());
    Budgets budgets = Budgets.ofThisJvm(0);
    AdmissionControl.Rules rules =
        new AdmissionControl.Rules(
            1 << 20, Eventually.PATIENCE, budgets.heap(), budgets.receiving(), budgets.sending());
    AdmissionControl admission =
        new AdmissionControl(rules, new ParseQueue(caller -> 1), threads.calls(), threads.timer());

    new WarmUp(new WarmUp.Pace(Duration.ZERO, Duration.ZERO, false))
        .run(admission, threads.calls());

    Eventually.holds(() -> budgets.heap().lent() + budgets.sending().lent() == 0);
  }

  @Test
  void anInterruptedWarmUpLeavesTheServerNotReady() throws IOException {
    Server starting = server.listen();

    Thread.currentThread().interrupt();
    starting.becomeReady();

    assertThat(Thread.interrupted()).isTrue();
    assertThat(probe("/readyz")).isEqualTo(503);
  }

  @Test
  void aPortInUseIsNamedWithItsFlag() {
    Server first = server.listen();

    assertThatIOException()
        .isThrownBy(() -> TestServer.create("--port=" + first.grpcPort()))
        .withMessageContainingAll("127.0.0.1:" + first.grpcPort(), "see --port");
    assertThatIOException()
        .isThrownBy(() -> TestServer.create("--http-port=" + first.httpPort()))
        .withMessageContainingAll("127.0.0.1:" + first.httpPort(), "see --http-port");
  }

  @Test
  void duringTheDrainDelayTheServerIsNotReadyButStillSolves() throws IOException {
    TestClient client = server.start("--drain-delay=1h", "--grace-period=2h");
    FutureTask<?> drain = drain();

    Eventually.holds(() -> client.health() == ServingStatus.NOT_SERVING);

    assertThat(probe("/readyz")).isEqualTo(503);
    assertThat(probe("/healthz")).isEqualTo(200);
    assertThat(client.solve(Requests.brief()).last().getEndReason())
        .isEqualTo(EndReason.END_REASON_TIME_LIMIT);
    drain.cancel(true);
  }

  @Test
  void drainingGivesRunningStreamsTheirPlansAndSendsTheRestElsewhere() throws Exception {
    TestClient client = server.start("--max-running=1", "--grace-period=1h");
    Reader running = client.solve(Requests.endless(200));
    Reader watcher = client.watch(running.id());
    Reader waiting = client.solve(Requests.endless(200));
    watcher.id();
    waiting.id();

    drain().get(Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS);

    assertThat(running.last().getEndReason()).isEqualTo(EndReason.END_REASON_SHUTDOWN);
    assertThat(watcher.last().getPlan()).isEqualTo(running.last().getPlan());
    assertThat(waiting.code()).isEqualTo(Status.Code.UNAVAILABLE);
    assertThat(client.solve(Requests.brief()).code()).isEqualTo(Status.Code.UNAVAILABLE);
  }

  @Test
  void aReaderThatHasVanishedDoesNotHoldUpTheDrainForEver() throws Exception {
    server.start("--grace-period=300ms", "--keepalive=1h");
    FaultyProxy proxy = server.own(new FaultyProxy(server.server().grpcPort()));
    Reader reader = server.own(TestClient.to(proxy.port())).solve(Requests.endless(200));
    reader.first(Update::hasPlan);
    proxy.fallSilent();

    assertThat(drain()).succeedsWithin(Eventually.PATIENCE);
  }

  private FutureTask<?> drain() {
    FutureTask<?> drain =
        new FutureTask<>(
            () -> {
              server.server().drain();
              return null;
            });
    new Thread(drain).start();
    return drain;
  }

  private int probe(String path) throws IOException {
    return HttpReply.get(server.server().httpPort(), path).code();
  }
}
