package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.BindableService;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.routestream.v1.EndReason;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Update;
import io.routestream.v1.WatchSolveRequest;
import java.io.IOException;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** In process there is no flow-control window, so a reader's backlog is the server's alone. */
class PrivateServiceTest {
  private final BindableService service =
      ServiceLoader.load(BindableService.class).findFirst().orElseThrow();
  private io.grpc.Server server;
  private TestClient client;

  @BeforeEach
  void mount() throws IOException {
    String name = InProcessServerBuilder.generateName();
    server = InProcessServerBuilder.forName(name).addService(service).build().start();
    client = new TestClient(InProcessChannelBuilder.forName(name).build(), new Metadata());
  }

  @AfterEach
  void unmount() throws Exception {
    client.close();
    server.shutdownNow();
    ((AutoCloseable) service).close();
  }

  @Test
  void solvesOnAnyNumberOfThreads() {
    SolveRequest.Builder request = Requests.brief();
    request.getOptionsBuilder().setThreads(12);

    assertThat(client.solve(request).last().getPlan().getRoutesList()).isNotEmpty();
  }

  @Test
  void closingEndsItsSolves() throws Exception {
    Reader reader = client.solve(Requests.endless(300));
    reader.first(Update::hasPlan);

    ((AutoCloseable) service).close();

    assertThat(reader.last().getEndReason()).isEqualTo(EndReason.END_REASON_CANCELLED);
  }

  @Test
  void aSlowReaderSkipsToTheNewestPlanWhileTheSearchGoesOn() {
    SolveRequest.Builder request = Requests.endless(600);
    request.getStreamBuilder().getMinIntervalBuilder();
    Reader quick = client.solve(request);
    WatchSolveRequest.Builder watch =
        WatchSolveRequest.newBuilder().setSolveId(quick.id()).setStream(request.getStream());
    Reader slow = Reader.watch(client.async(), watch, 1);
    slow.id();
    int before = quick.soFar().size();
    Eventually.holds(() -> quick.soFar().stream().skip(before).filter(Update::hasPlan).count() > 5);
    List<Update> missed = quick.soFar().stream().filter(Update::hasPlan).toList();

    slow.resume();

    Update next = slow.first(update -> update.getSequence() == 2);
    assertThat(next.hasPlan()).isTrue();
    assertThat(next.getPlan().getCost())
        .isLessThanOrEqualTo(missed.get(missed.size() - 1).getPlan().getCost());
    quick.hangUp();
    assertThat(slow.code()).isEqualTo(Status.Code.OK);
  }
}
