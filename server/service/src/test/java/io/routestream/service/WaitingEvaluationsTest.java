package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.routestream.service.access.Access;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.engine.Evaluator;
import io.routestream.service.engine.Observer;
import io.routestream.service.engine.ParseQueue;
import io.routestream.service.rpc.AdmissionControl;
import io.routestream.service.rpc.GrpcPort;
import io.routestream.service.rpc.RoutingRpcs;
import io.routestream.service.solves.LocalSolves;
import io.routestream.service.solves.TestEngine;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.RoutingServiceGrpc;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A port with one thread for all calls, whose evaluations run only when the test says so. */
class WaitingEvaluationsTest {
  @AutoClose private final Threads threads = new Threads();

  @AutoClose("shutdown")
  private final ExecutorService calls = Executors.newSingleThreadExecutor();

  private final Budgets budgets = Budgets.ofThisJvm(0);
  private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();

  @Test
  void anEvaluationThatWaitsKeepsItsMemoryAndHoldsUpNoOtherCall() throws IOException {
    EvaluateRequest request =
        EvaluateRequest.newBuilder()
            .setProblem(Requests.problem(100))
            .setPlan(Plan.getDefaultInstance())
            .build();
    try (GrpcPort port = listen();
        TestClient client = TestClient.to(port.port())) {
      Future<EvaluateResponse> verdict =
          RoutingServiceGrpc.newFutureStub(client.channel()).evaluate(request);
      Eventually.holds(() -> !waiting.isEmpty());

      assertThat(client.list()).isEmpty();
      assertThat(budgets.heap().lent()).isPositive();

      waiting.remove().run();

      assertThat(budgets.heap().lent()).isZero();
      assertThat(verdict)
          .succeedsWithin(Eventually.PATIENCE)
          .returns(100, EvaluateResponse::getViolationsCount);
    }
  }

  @Test
  void healthIsAnsweredWhileEveryThreadForCallsIsTaken() throws IOException {
    Semaphore release = new Semaphore(0);
    calls.execute(release::acquireUninterruptibly);
    try (GrpcPort port = listen();
        TestClient client = TestClient.to(port.port())) {
      port.reportServing();

      assertThat(CompletableFuture.supplyAsync(client::health))
          .succeedsWithin(Eventually.PATIENCE)
          .isEqualTo(ServingStatus.SERVING);
    } finally {
      release.release();
    }
  }

  private GrpcPort listen() throws IOException {
    EngineLimits limits = EngineLimits.unlimited();
    Engine engine =
        new Engine(limits, budgets.heap(), threads.search(), threads.timer(), Observer.NONE);
    RoutingRpcs rpcs =
        new RoutingRpcs(
            new LocalSolves(engine, TestEngine.AMPLE, threads.timer()),
            new Evaluator(limits),
            new RoutingRpcs.Streaming(1, Eventually.PATIENCE),
            calls,
            waiting::add,
            threads.timer());
    AdmissionControl.Rules rules =
        new AdmissionControl.Rules(
            1 << 20, Eventually.PATIENCE, budgets.heap(), budgets.receiving(), budgets.sending());
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    return new GrpcPort(
        new GrpcPort.Endpoint(address, Access.OPEN, Eventually.PATIENCE),
        rpcs,
        new AdmissionControl(rules, new ParseQueue(caller -> 1), threads.calls(), threads.timer()),
        calls);
  }
}
