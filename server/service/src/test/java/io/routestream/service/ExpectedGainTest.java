package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.v1.EndReason;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Update;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ExpectedGainTest {
  @RegisterExtension final TestServer server = new TestServer();

  @Test
  void heartbeatsAndTheLastMessageCarryTheEstimateOnceThereIsOne() {
    TestClient client = server.start("--heartbeat=10ms");
    Reader reader = client.solve(Requests.endless(50));

    Update heartbeat = reader.first(update -> update.hasExpectedGain() && !update.hasPlan());
    Solve stopped = client.stop(reader.id());

    assertThat(heartbeat.getExpectedGain()).isBetween(0.0, 1.0);
    assertThat(reader.last().hasExpectedGain()).isTrue();
    assertThat(reader.last().getExpectedGain()).isEqualTo(stopped.getExpectedGain());
  }

  @Test
  void aSolveThatHasHardlyBegunHasNoEstimate() {
    SolveRequest.Builder request = Requests.endless(50);
    request.getOptionsBuilder().setIterationLimit(1);

    assertThat(server.start().solve(request).all()).noneMatch(Update::hasExpectedGain);
  }

  @Test
  void minGainEndsASolveThatExpectsLess() {
    SolveRequest.Builder request = Requests.endless(50);
    request.getOptionsBuilder().setMinGain(0.05);

    Update last = server.start().solve(request).last();

    assertThat(last.getEndReason()).isEqualTo(EndReason.END_REASON_MIN_GAIN);
    assertThat(last.hasExpectedGain()).isTrue();
    assertThat(last.getExpectedGain()).isLessThan(0.05);
  }

  @Test
  void minGainMustBeAShare() {
    TestClient client = server.start();
    for (double share : List.of(0.0, -0.1, 1.0, Double.NaN)) {
      SolveRequest.Builder request = Requests.brief();
      request.getOptionsBuilder().setMinGain(share);

      assertThat(client.solve(request).failure())
          .hasMessageContainingAll("INVALID_ARGUMENT", "options.min_gain", "0.005 for 0.5%");
    }
  }
}
