package io.routestream.service;

import static io.routestream.service.ReleasedClient.at;
import static io.routestream.service.ReleasedClient.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.hash.Hashing;
import com.google.common.io.Resources;
import com.google.protobuf.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Sends today's server the requests that the release's command line sent for its examples. */
class ReleasedClientTest {
  @RegisterExtension final TestServer server = new TestServer();

  @Test
  void theImageIsThatOfTheRelease() throws IOException {
    assertThat(Hashing.sha256().hashBytes(Files.readAllBytes(ReleasedClient.IMAGE)))
        .hasToString("e083f49c3bcbdaf0227ac83339d54067c7a2aebc3deee185f282b85a238e4ea6");
  }

  @Test
  void itsRequestsAreSolvedAndItsPlansCostWhatTheyDid() throws Exception {
    ReleasedClient client = new ReleasedClient(server.start().channel());
    for (String example : List.of("mixed-fleet", "orders", "pharmacies", "vroom", "warehouse")) {
      Message request = client.parse("SolveRequest", fixture(example + "-request"));
      Message releasedPlan = client.parse("Plan", fixture(example + "-plan"));

      List<Message> stream = client.call("Solve", request);

      // The search of a handful of stops also ends by itself, which may come before the stall.
      List<String> reasons =
          ((List<?>) at(request, "problem.stops")).size() <= 8
              ? List.of("END_REASON_STALLED", "END_REASON_COMPLETED")
              : List.of("END_REASON_STALLED");
      assertThat(at(stream.get(stream.size() - 1), "update.end_reason").toString())
          .as(example)
          .isIn(reasons);
      Message plan =
          stream.stream()
              .map(answer -> (Message) at(answer, "update.plan"))
              .filter(found -> found.getSerializedSize() > 0)
              .reduce((earlier, later) -> later)
              .orElseThrow();
      assertSound(client, request, plan);
      assertSound(client, request, releasedPlan);
    }
  }

  @Test
  void itStartsListsStopsWatchesAndGetsASolve() throws Exception {
    ReleasedClient client = new ReleasedClient(server.start().channel());
    Message request = client.parse("SolveRequest", fixture("warehouse-request"));
    String start =
        "{problem: %s, options: {timeLimit: '600s'}, requestId: monday}"
            .formatted(json(at(request, "problem")));

    Object id = at(client.call("StartSolve", start), "solve.id");
    String named = "{solveId: '%s'}".formatted(id);

    assertThat(at(client.call("StartSolve", start), "solve.id")).isEqualTo(id);
    assertThat(json(client.call("ListSolves", "{}"))).contains(id.toString());
    Eventually.holds(() -> (double) at(client.call("GetSolve", named), "solve.plan.cost") > 0);
    assertThat(at(client.call("StopSolve", named), "solve.end_reason"))
        .hasToString("END_REASON_STOPPED");
    Message last = client.call("WatchSolve", named);
    assertThat(at(last, "update.state")).hasToString("SOLVE_STATE_FINISHED");
    Message details =
        client.call("GetSolve", "{solveId: '%s', includeProblem: true}".formatted(id));
    assertThat(at(details, "problem")).isEqualTo(at(request, "problem"));
    assertSound(client, request, (Message) at(details, "solve.plan"));
    assertThatThrownBy(() -> client.call("GetSolve", "{solveId: '0123456789abcdef'}"))
        .hasMessageStartingWith("NOT_FOUND");
    assertThatThrownBy(() -> client.call("Solve", "{}")).hasMessageStartingWith("INVALID_ARGUMENT");
  }

  private static void assertSound(ReleasedClient client, Message request, Message plan)
      throws IOException {
    Message verdict =
        client.call(
            "Evaluate",
            "{problem: %s, plan: %s}".formatted(json(at(request, "problem")), json(plan)));
    assertThat((List<?>) at(verdict, "violations")).isEmpty();
    assertThat((double) at(verdict, "plan.cost"))
        .isPositive()
        .isCloseTo((double) at(plan, "cost"), withinPercentage(1e-7));
  }

  private static byte[] fixture(String name) throws IOException {
    return Resources.toByteArray(Resources.getResource("released/" + name + ".binpb"));
  }
}
