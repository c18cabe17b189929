package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.routestream.v1.EndReason;
import io.routestream.v1.Route;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.Update;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What takes a process: a signal, the real environment, a small heap. */
class ServeProcessTest {
  private static final int AT_ONCE = 8;

  @TempDir Path folder;
  private final SolveRequest.Builder large =
      Requests.endless(1).setProblem(Requests.matrixProblem(1400));

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "there is no SIGTERM")
  void sigtermInMidSolveDeliversTheBestPlanAndExitsCleanly() throws Exception {
    try (ServeProcess server =
            new ServeProcess(folder, "256m", Map.of("ROUTESTREAM_MAX_RUNNING", "1"));
        TestClient client = server.connect()) {
      Reader running = client.solve(Requests.endless(300));
      double first = running.first(Update::hasPlan).getPlan().getCost();
      Reader waiting = client.solve(Requests.endless(300));
      waiting.id();

      assertThat(server.terminate()).isZero();

      Update last = running.last();
      assertThat(last.getEndReason()).isEqualTo(EndReason.END_REASON_SHUTDOWN);
      assertThat(last.getPlan().getCost()).isLessThanOrEqualTo(first);
      assertThat(last.getPlan().getRoutesList()).flatMap(Route::getVisitsList).hasSize(300);
      assertThat(waiting.code()).isEqualTo(Status.Code.UNAVAILABLE);
      assertThat(server.log())
          .containsSubsequence("shutting down", running.id() + " reason=shutdown", "stopped")
          .doesNotContain("ERROR");
    }
  }

  @Test
  void requestsThatDoNotFitTheMemoryAreRefusedBeforeItRunsOut() throws Exception {
    try (ServeProcess server = new ServeProcess(folder, "128m", Map.of());
        TestClient client = server.connect()) {
      List<TestClient> several = new ArrayList<>();
      for (int i = 0; i < AT_ONCE; i++) {
        several.add(server.connect());
      }
      assertThat(admitted(several)).isBetween(1, AT_ONCE - 1);
      several.forEach(TestClient::close);
      awaitEnds(client);

      assertThat(admitted(Collections.nCopies(AT_ONCE, client))).isBetween(1, AT_ONCE - 1);
      awaitEnds(client);

      SolveRequest.Builder swelling = Requests.brief();
      swelling
          .getProblemBuilder()
          .addAllStops(Collections.nCopies(1_000_000, Stop.getDefaultInstance()));
      Statuses.assertTooLarge(client.solve(swelling).failure(), "-Xmx");
      assertThat(admitted(List.of(client))).isEqualTo(1);
      assertThat(server.log()).doesNotContain("OutOfMemory", "ERROR");
    }
  }

  /** The JVM looks names up in a pipe that nobody writes to, so any look-up would wait for ever. */
  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "there is no mkfifo")
  void httpsWaitsForNoNameLookUp() throws Exception {
    Certificates certificates = Certificates.in(folder);
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n");
    Map<String, String> environment =
        Map.of(
            "JAVA_TOOL_OPTIONS", "-Djdk.net.hosts.file=" + hosts,
            "ROUTESTREAM_TLS_CERT", certificates.certificate("server").toString(),
            "ROUTESTREAM_TLS_KEY", certificates.key("server").toString(),
            "ROUTESTREAM_TLS_CLIENT_CA", certificates.certificate("ca").toString());
    try (ServeProcess server = new ServeProcess(folder, "128m", environment)) {
      int port = server.httpPort();
      Files.delete(hosts);
      Tools.run(folder, "mkfifo hosts", "");

      assertThat(HttpReply.to(certificates.sockets(null), port, "GET /readyz").code())
          .isEqualTo(200);
      assertThat(HttpReply.to(certificates.sockets("bob"), port, "GET /v1/solves").code())
          .isEqualTo(200);
    }
  }

  /** Sends 16 MB over each connection at once, and hangs up when all have a plan or a refusal. */
  private int admitted(List<TestClient> clients) {
    List<Reader> readers = clients.stream().map(client -> client.solve(large)).toList();
    Eventually.holds(() -> readers.stream().allMatch(Reader::isAnswered));
    int admitted = 0;
    for (Reader reader : readers) {
      if (reader.soFar().isEmpty()) {
        Statuses.assertBusy(reader.failure(), "memory");
      } else {
        reader.first(Update::hasPlan);
        admitted++;
      }
    }
    readers.forEach(Reader::hangUp);
    return admitted;
  }

  private static void awaitEnds(TestClient client) {
    Eventually.holds(() -> client.list().stream().allMatch(Solve::hasEndTime));
  }
}
