package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.grpc.Status;
import io.routestream.v1.EndReason;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveState;
import io.routestream.v1.Update;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AdmissionTest {
  @RegisterExtension final TestServer server = new TestServer();

  @Test
  void moreSolvesThanCoresAllMakeProgress() {
    TestClient client = server.start("--cores=1");
    List<String> ids = Stream.generate(() -> client.start(Requests.endless(100))).limit(4).toList();

    for (String id : ids) {
      long before = client.get(id).getIterations();
      Eventually.holds(() -> client.get(id).getIterations() > before);
    }
  }

  @Test
  void aShortSolveGoesPastLongOnesThatFillThePlacesAndTheQueue() {
    TestClient client = server.start("--cores=1", "--max-running=1", "--max-queued=1");
    client.start(Requests.endless(100));
    String waiting = client.start(Requests.endless(100));

    List<Update> updates = client.solve(Requests.brief()).all();

    assertThat(updates).noneMatch(update -> update.getState() == SolveState.SOLVE_STATE_QUEUED);
    assertThat(client.get(waiting).getQueuePosition()).isEqualTo(1);
  }

  @Test
  void aWaitingSolveStartsWhenItsDeadlineMakesItShort() {
    TestClient client = server.start("--max-running=1");
    client.start(Requests.endless(50));
    SolveRequest.Builder request = Requests.endless(50);
    request.getOptionsBuilder().setTargetCost(1e9);

    Reader reader =
        Reader.solve(client.async().withDeadlineAfter(5500, TimeUnit.MILLISECONDS), request);

    assertThat(reader.last().getEndReason()).isEqualTo(EndReason.END_REASON_TARGET_COST);
  }

  @Test
  void aFullQueueRefusesWithARetryDelayUntilThereIsRoom() throws IOException {
    TestClient client = server.start("--max-running=1", "--max-queued=1");
    String running = client.start(Requests.endless(50));
    String waiting = client.start(Requests.endless(50));

    Statuses.assertBusy(client.solve(Requests.endless(50)).failure(), "--max-queued");
    Statuses.assertBusy(catchThrowable(() -> client.start(Requests.endless(50))), "--max-queued");
    assertThat(server.metric("routestream_solves_running")).isEqualTo(1);
    assertThat(server.metric("routestream_solves_queued")).isEqualTo(1);

    client.stop(running);
    String admitted = client.start(Requests.endless(50));
    assertThat(client.get(waiting).getState()).isEqualTo(SolveState.SOLVE_STATE_RUNNING);
    assertThat(client.get(admitted).getQueuePosition()).isEqualTo(1);
    client.stop(admitted);
    client.stop(waiting);
    server.awaitRest();
  }

  @Test
  void aSolveLeavesTheQueueWhenItIsCancelledOrStopped() {
    TestClient client = server.start("--max-running=1");
    client.start(Requests.endless(50));
    Reader cancelled = client.solve(Requests.endless(50));
    cancelled.id();
    Reader stopped = client.solve(Requests.endless(50));
    stopped.id();

    cancelled.hangUp();
    stopped.first(update -> update.getQueuePosition() == 1);

    assertThat(client.stop(stopped.id()).hasPlan()).isFalse();
    assertThat(stopped.code()).isEqualTo(Status.Code.ABORTED);
    Eventually.holds(() -> client.get(cancelled.id()).hasEndTime());
    assertThat(client.get(cancelled.id()).getEndReason()).isEqualTo(EndReason.END_REASON_CANCELLED);
  }

  @Test
  void watchersBeyondTheLimitAreRefusedUntilOneLeaves() {
    TestClient client = server.start("--max-watchers=1");
    String id = client.start(Requests.endless(50));
    Reader first = client.watch(id);
    first.id();

    Statuses.assertBusy(client.watch(id).failure(), "--max-watchers");

    first.hangUp();
    Eventually.holds(() -> server.metric("routestream_watchers") == 0);
    assertThat(client.watch(id).id()).isEqualTo(id);
  }

  @Test
  void manyWatchersEndWithTheSamePlan() {
    TestClient client = server.start();
    String id = client.start(Requests.endless(200));
    List<Reader> watchers = Stream.generate(() -> client.watch(id)).limit(50).toList();
    watchers.forEach(watcher -> watcher.first(Update::hasPlan));

    client.stop(id);

    assertThat(watchers.stream().map(watcher -> watcher.last().getPlan()))
        .containsOnly(client.get(id).getPlan());
    server.awaitRest();
  }
}
