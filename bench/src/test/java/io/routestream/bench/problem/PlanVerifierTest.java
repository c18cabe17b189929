package io.routestream.bench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.routestream.bench.harness.BenchClient;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.Rule;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanVerifierTest {
  private static final Plan PLAN = Plan.newBuilder().setCost(10).build();

  @Test
  void stopsMayBeLeftOutOnlyWhereNoCostIsBestKnown() throws Exception {
    assertThat(verify(Double.NaN, Rule.RULE_REQUIRED_STOP)).isEqualTo(PLAN);
    assertThatThrownBy(() -> verify(10, Rule.RULE_REQUIRED_STOP))
        .hasMessage("infeasible: RULE_REQUIRED_STOP");
    assertThatThrownBy(() -> verify(Double.NaN, Rule.RULE_REQUIRED_STOP, Rule.RULE_BREAK))
        .hasMessage("infeasible: RULE_BREAK");
  }

  @Test
  void theLastOfACheckersNumbersIsTheCost() {
    assertThatCode(() -> PlanVerifier.requireAgreement("10 828.94", 828.937, 0.006))
        .doesNotThrowAnyException();
    assertThatCode(() -> PlanVerifier.requireAgreement("routes checked: 10", 828.937, 0.006))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> PlanVerifier.requireAgreement("10 828.95", 828.937, 0.006))
        .hasMessageContaining("the checker makes the cost 828.95");
  }

  private static Plan verify(double bestKnown, Rule... broken) throws Exception {
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
            .addService(new FindsViolations(List.of(broken)))
            .build()
            .start();
    try (BenchClient client = new BenchClient("127.0.0.1:" + server.getPort())) {
      Problem problem = RandomProblems.uniform(3, 1);
      BenchInstance instance = new BenchInstance(Path.of("day.json"), "", bestKnown, 0);
      return new PlanVerifier(client).verify(instance, ProblemFile.of(problem), problem, PLAN);
    } finally {
      server.shutdownNow();
    }
  }

  private static final class FindsViolations extends RoutingServiceGrpc.RoutingServiceImplBase {
    private final List<Rule> broken;

    FindsViolations(List<Rule> broken) {
      this.broken = broken;
    }

    @Override
    public void evaluate(EvaluateRequest request, StreamObserver<EvaluateResponse> reply) {
      EvaluateResponse.Builder verdict = EvaluateResponse.newBuilder().setPlan(request.getPlan());
      broken.forEach(
          rule -> verdict.addViolationsBuilder().setRule(rule).setDescription(rule.name()));
      reply.onNext(verdict.build());
      reply.onCompleted();
    }
  }
}
