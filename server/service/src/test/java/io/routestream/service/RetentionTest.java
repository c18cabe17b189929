package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.Durations;
import com.google.protobuf.util.Timestamps;
import io.grpc.Status;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.GetSolveResponse;
import io.routestream.v1.Problem;
import io.routestream.v1.Solve;
import io.routestream.v1.StartSolveRequest;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RetentionTest {
  private static final String KEPT = "routestream_memory_reserved_bytes{pool=\"retention\"}";

  @RegisterExtension final TestServer server = new TestServer();

  @Test
  void aFinishedSolveKeepsItsPlanHistoryAndProblemButNotItsMatrix() {
    TestClient client = server.start("--retention=2h");
    Problem problem = Requests.matrixProblem(30);
    Reader reader = client.solve(Requests.lasting(20, problem));
    reader.all();

    GetSolveResponse kept =
        client
            .blocking()
            .getSolve(
                GetSolveRequest.newBuilder()
                    .setSolveId(reader.id())
                    .setIncludeProblem(true)
                    .setIncludeHistory(true)
                    .build());

    Solve solve = kept.getSolve();
    assertThat(solve.getPlan()).isEqualTo(reader.last().getPlan());
    assertThat(client.watch(reader.id()).last().getPlan()).isEqualTo(solve.getPlan());
    assertThat(Timestamps.between(solve.getEndTime(), solve.getExpireTime()))
        .isEqualTo(Durations.fromHours(2));
    assertThat(kept.getHistory(kept.getHistoryCount() - 1).getCost())
        .isEqualTo(solve.getPlan().getCost());
    assertThat(kept.getProblem().getStopsList()).isEqualTo(problem.getStopsList());
    assertThat(kept.getProblem().getTravel().getDistances().getRowsList()).isEmpty();
  }

  @Test
  void aFinishedSolveIsForgottenInTimeWithItsRequestId() throws IOException {
    TestClient client = server.start("--retention=50ms");
    StartSolveRequest request = Requests.started(Requests.brief()).setRequestId("monday").build();
    String id = client.blocking().startSolve(request).getSolve().getId();

    Eventually.holds(() -> Statuses.of(() -> client.get(id)) == Status.Code.NOT_FOUND);

    assertThat(server.metric(KEPT)).isZero();
    assertThat(client.blocking().startSolve(request).getSolve().getId()).isNotEqualTo(id);
  }

  @Test
  void beyondTheMemoryBoundTheOldestGoFirstButNeverOneThatRuns() throws IOException {
    TestClient client = server.start("--retention-memory=32KiB");
    String running = client.start(Requests.endless(20));

    List<String> ids =
        Stream.generate(() -> client.solve(Requests.brief()).last().getSolveId())
            .limit(12)
            .toList();

    List<String> kept = client.list().stream().map(Solve::getId).toList();
    int finished = kept.size() - 1;
    assertThat(finished).isBetween(1, ids.size() - 1);
    assertThat(kept).contains(running).containsAll(ids.subList(ids.size() - finished, ids.size()));
    assertThat(server.metric(KEPT)).isBetween(1.0, 32.0 * 1024);
  }

  @Test
  void aResultTooLargeToKeepStillReachesItsCallerAndDrivesOutNoOther() {
    TestClient client = server.start("--retention-memory=32KiB");
    String small = client.solve(Requests.brief()).last().getSolveId();

    Reader large = client.solve(Requests.lasting(1, Requests.problem(1000)));

    assertThat(large.last().getPlan().getRoutesList()).isNotEmpty();
    Eventually.holds(() -> Statuses.of(() -> client.get(large.id())) == Status.Code.NOT_FOUND);
    assertThat(client.list()).extracting(Solve::getId).containsExactly(small);
  }
}
