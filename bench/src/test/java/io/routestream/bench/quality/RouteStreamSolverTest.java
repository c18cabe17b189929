package io.routestream.bench.quality;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.problem.BenchInstance;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.v1.EndReason;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Objective;
import io.routestream.v1.Plan;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RouteStreamSolverTest {
  private static final String ONE_STOP =
      """
      DIMENSION : 2
      CAPACITY : 1
      EDGE_WEIGHT_TYPE : EUC_2D
      NODE_COORD_SECTION
      1 0 0
      2 3 4
      DEMAND_SECTION
      1 0
      2 1
      """;

  @Test
  void aMomentWithoutAValidPlanLeavesTheFinalResultStanding(@TempDir Path folder) throws Exception {
    BenchInstance instance =
        new BenchInstance(Files.writeString(folder.resolve("one.vrp"), ONE_STOP), "nearest", 10, 0);
    RouteStreamSolver product =
        new RouteStreamSolver(
            "ours",
            false,
            SolveOptions.getDefaultInstance(),
            Objective.getDefaultInstance(),
            List.of(1e-9, 500.0));
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
            .addService(new AcceptsOnePlan())
            .build()
            .start();
    try (BenchClient client = new BenchClient("127.0.0.1:" + server.getPort())) {
      Trial trial = new Trial("set", instance, product, 600, 1);

      List<Result> results =
          product.run(trial, instance.read(), new JobServers(new PlanVerifier(client), null));

      assertThat(results)
          .extracting(Result::fault)
          .containsExactly("", "no plan yet", "infeasible: a stop is missing");
      assertThat(results.get(0).cost()).isEqualTo(10);
    } finally {
      server.shutdownNow();
    }
  }

  /** Ends a solve at once, and finds fault with every plan after the first that it is shown. */
  private static final class AcceptsOnePlan extends RoutingServiceGrpc.RoutingServiceImplBase {
    private final AtomicInteger shown = new AtomicInteger();

    @Override
    public void solve(SolveRequest request, StreamObserver<SolveResponse> stream) {
      SolveResponse.Builder last = SolveResponse.newBuilder();
      last.getUpdateBuilder()
          .setPlan(Plan.newBuilder().setCost(10))
          .setEndReason(EndReason.END_REASON_COMPLETED);
      stream.onNext(last.build());
      stream.onCompleted();
    }

    @Override
    public void evaluate(EvaluateRequest request, StreamObserver<EvaluateResponse> reply) {
      EvaluateResponse.Builder verdict = EvaluateResponse.newBuilder().setPlan(request.getPlan());
      if (shown.incrementAndGet() > 1) {
        verdict.addViolationsBuilder().setDescription("a stop is missing");
      }
      reply.onNext(verdict.build());
      reply.onCompleted();
    }
  }
}
