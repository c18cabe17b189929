package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.rpc.BadRequest;
import com.google.rpc.Status;
import io.grpc.protobuf.StatusProto;
import io.routestream.service.oracle.Trials;
import io.routestream.service.oracle.Verifier;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Update;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The whole problem model over a real socket. */
class MixedProblemsTest {
  @RegisterExtension final TestServer server = new TestServer();

  @Test
  void everyStreamedPlanPassesTheVerifier() {
    TestClient client = server.start("--max-threads=2");
    Trials.forAll(
        30,
        random -> Trials.mixed(random, random.nextInt(60), 1000),
        request -> {
          SolveRequest.Builder unthrottled = request.toBuilder();
          unthrottled.getStreamBuilder().getMinIntervalBuilder();
          List<Update> updates = client.solve(unthrottled).all();
          List<Plan> plans = new ArrayList<>();
          updates.stream().filter(Update::hasPlan).forEach(update -> plans.add(update.getPlan()));
          if (plans.size() > 1 && plans.get(plans.size() - 1).equals(plans.get(plans.size() - 2))) {
            plans.remove(plans.size() - 1);
          }
          Verifier.verifyStream(request, plans);
        });
  }

  /** Ids beyond ASCII take the most room in trailers, which a client drops above 8 KiB. */
  @Test
  void theLongestRefusalReachesAClientWithDefaultLimits() throws Exception {
    Problem.Builder problem = Requests.problem(1000).toBuilder();
    problem.getStopsBuilderList().forEach(stop -> stop.setId("駅".repeat(300)).setDemand(0, -1));

    Status status =
        StatusProto.fromThrowable(
            server.start().solve(SolveRequest.newBuilder().setProblem(problem)).failure());

    assertThat(status.getMessage()).startsWith("2999 faults: problem.stops[0].id: ");
    assertThat(status.getDetails(0).unpack(BadRequest.class).getFieldViolationsList())
        .extracting(BadRequest.FieldViolation::getField)
        .contains("problem.stops[0].id", "problem.stops[0].demand[0]");
  }
}
