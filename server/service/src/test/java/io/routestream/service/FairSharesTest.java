package io.routestream.service;

import static io.routestream.service.TokensTest.ALICE;
import static io.routestream.service.TokensTest.BOB;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.grpc.stub.MetadataUtils;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.engine.Evaluator;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.Observer;
import io.routestream.service.engine.ParseQueue;
import io.routestream.service.rpc.AdmissionControl;
import io.routestream.service.rpc.GrpcPort;
import io.routestream.service.rpc.RoutingRpcs;
import io.routestream.service.solves.LocalSolves;
import io.routestream.service.solves.TestEngine;
import io.routestream.v1.EndReason;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.RoutingServiceGrpc.RoutingServiceFutureStub;
import io.routestream.v1.SolveState;
import io.routestream.v1.Update;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Alice takes all that she can of a server, and then Bob calls. */
class FairSharesTest {
  @RegisterExtension final TestServer server = new TestServer();
  @TempDir Path folder;
  private final Budgets budgets = Budgets.ofThisJvm(0);
  private final ParseQueue parsing = new ParseQueue(caller -> 1);
  private TestClient alice;
  private TestClient bob;

  @ParameterizedTest
  @EnumSource
  void aCallerWithEveryPlaceLeavesAnotherRoomToRunAndToWaitInFront(Transport transport)
      throws IOException {
    start(transport, "--max-running=2", "--max-queued=2");
    List<String> hers = Stream.generate(() -> startLong(alice)).limit(4).toList();
    Statuses.assertBusy(catchThrowable(() -> startLong(alice)), "--max-queued");

    String running = startLong(bob);
    String waiting = startLong(bob);

    assertThat(bob.get(running).getState()).isEqualTo(SolveState.SOLVE_STATE_RUNNING);
    assertThat(bob.get(waiting).getQueuePosition()).isEqualTo(1);
    assertThat(alice.get(hers.get(2)).getQueuePosition()).isEqualTo(2);

    bob.stop(running);
    assertThat(bob.get(waiting).getState()).isEqualTo(SolveState.SOLVE_STATE_RUNNING);
    assertThat(alice.get(hers.get(2)).getQueuePosition()).isEqualTo(1);
  }

  @Test
  void aCallerAtItsOwnLimitsWaitsOrIsRefusedWhileAnotherIsServed() throws IOException {
    start(
        Transport.GRPC,
        "--caller-max-running=1",
        "--caller-max-queued=1",
        "--caller-max-watchers=1");
    String hers = startLong(alice);
    alice.watch(hers).id();

    assertThat(alice.get(startLong(alice)).getQueuePosition()).isEqualTo(1);
    Statuses.assertBusy(catchThrowable(() -> startLong(alice)), "--caller-max-queued");
    Statuses.assertBusy(alice.watch(hers).failure(), "--caller-max-watchers");
    assertThat(bob.watch(startLong(bob)).first(Update::hasPlan).getQueuePosition()).isZero();
  }

  @Test
  void aCallerWithEveryWatchersPlaceLeavesAnotherOne() throws IOException {
    start(Transport.GRPC, "--max-watchers=1");
    String hers = startLong(alice);
    alice.watch(hers).id();
    Statuses.assertBusy(alice.watch(hers).failure(), "--max-watchers");

    String his = startLong(bob);

    assertThat(bob.watch(his).id()).isEqualTo(his);
  }

  @Test
  void solvesAndUploadsOnEveryRouteCountAgainstTheirOwnCallersMemory() throws IOException {
    start(Transport.GRPC, "--max-running=1", "--caller-memory=16MiB");
    Statuses.assertBusy(
        catchThrowable(() -> Stream.generate(() -> startLong(alice)).limit(250).toList()),
        "--caller-memory");

    EvaluateRequest large =
        EvaluateRequest.newBuilder().setProblem(Requests.matrixProblem(400)).build();
    Statuses.assertBusy(catchThrowable(() -> alice.blocking().evaluate(large)), "--caller-memory");
    assertThat(bob.blocking().evaluate(large).getViolationsList()).isEmpty();
    for (String path : List.of("/v1/solves", "/vroom", "/api/files/read")) {
      assertThat(uploadRubbish(path, ALICE)).as(path).contains("--caller-memory allows");
      assertThat(uploadRubbish(path, BOB)).as(path).doesNotContain("--caller-memory allows");
    }
    assertThat(bob.solve(Requests.brief()).last().hasPlan()).isTrue();
  }

  @Test
  void streamsThatFillTheMemoryForSendingLeaveAnotherCallersStreamRoom() throws IOException {
    TestClient client = server.own(TestClient.to(listen(new MemoryBudget(256 << 10, "")).port()));
    alice = client.withToken(ALICE);
    String hers = alice.start(Requests.endless(200));
    Statuses.assertBusy(
        catchThrowable(
                () ->
                    Stream.generate(() -> alice.watch(hers).first(Update::hasPlan))
                        .limit(99)
                        .toList())
            .getCause(),
        "memory");

    Reader his = client.withToken(BOB).solve(Requests.lasting(1, Requests.problem(250)));

    assertThat(his.last().getPlan().getRoutesList()).isNotEmpty();
  }

  @Test
  void aLargeRequestWaitsForItsCallersOthersAndGivesItsMemoryBackIfCancelled() throws IOException {
    TestClient client = server.own(TestClient.to(listen(budgets.sending()).port()));
    EvaluateRequest large =
        EvaluateRequest.newBuilder().setProblem(Requests.matrixProblem(200)).build();
    RoutingServiceFutureStub hers =
        RoutingServiceGrpc.newFutureStub(client.channel())
            .withInterceptors(
                MetadataUtils.newAttachHeadersInterceptor(client.withToken(ALICE).headers()));
    List<Future<EvaluateResponse>> calls = new ArrayList<>();

    parsing.run(
        "alice",
        ParseQueue.LARGE_BYTES,
        Runnable::run,
        () -> {
          calls.add(hers.evaluate(large));
          calls.add(hers.evaluate(large));
          Eventually.holds(() -> budgets.heap().lent() > 1.9 * large.getSerializedSize());
          assertThat(client.withToken(BOB).blocking().evaluate(large).getViolationsList())
              .isEmpty();
          assertThat(calls).noneMatch(Future::isDone);
          calls.get(0).cancel(true);
          Eventually.holds(() -> budgets.heap().lent() < 1.1 * large.getSerializedSize());
        });

    assertThat(calls.get(1)).succeedsWithin(Eventually.PATIENCE);
    Eventually.holds(() -> budgets.heap().lent() == 0);
  }

  private void start(Transport transport, String... flags) throws IOException {
    server.start(
        Stream.concat(Stream.of(TokensTest.flag(folder), "--cores=1"), Stream.of(flags))
            .toArray(String[]::new));
    TestClient client = server.own(transport.clientOf(server.server()));
    alice = client.withToken(ALICE);
    bob = client.withToken(BOB);
  }

  private static String startLong(TestClient client) {
    return client.start(Requests.endless(20));
  }

  /** It never becomes a request, so only the memory for its body can be refused. */
  private String uploadRubbish(String path, String token) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(body)) {
      gzip.write(new byte[1 << 20]);
    }
    String[] headers = {"Authorization", "Bearer " + token, "Content-Encoding", "gzip"};
    return new HttpCaller(server.server().httpPort())
        .send("POST", path, body.toByteArray(), headers)
        .body();
  }

  private GrpcPort listen(MemoryBudget sending) throws IOException {
    Threads threads = server.own(new Threads());
    EngineLimits limits = EngineLimits.unlimited();
    Engine engine =
        new Engine(limits, budgets.heap(), threads.search(), threads.timer(), Observer.NONE);
    server.own(() -> engine.drain(EndReason.END_REASON_CANCELLED));
    RoutingRpcs rpcs =
        new RoutingRpcs(
            new LocalSolves(engine, TestEngine.AMPLE, threads.timer()),
            new Evaluator(limits),
            new RoutingRpcs.Streaming(100, Eventually.PATIENCE),
            threads.calls(),
            threads.evaluations(),
            threads.timer());
    AdmissionControl.Rules rules =
        new AdmissionControl.Rules(
            1 << 20, Eventually.PATIENCE, budgets.heap(), budgets.receiving(), sending);
    return server.own(
        new GrpcPort(
            new GrpcPort.Endpoint(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                ServeTool.parse(Map.of(), TokensTest.flag(folder)).access(),
                Eventually.PATIENCE),
            rpcs,
            new AdmissionControl(rules, parsing, threads.calls(), threads.timer()),
            threads.calls()));
  }
}
