package io.routestream.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.util.Durations;
import com.google.protobuf.util.JsonFormat;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Metadata;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.stub.MetadataUtils;
import io.routestream.v1.EndReason;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.RoutingServiceGrpc.RoutingServiceBlockingStub;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.StopSolveRequest;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** What one caller, or one dead replica, does to the other callers of the shipped nginx. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ProxyIT {
  private static final List<String> REPLICAS = List.of("replica-1:8080", "replica-2:8080");
  private static final int ROUNDS = 4;

  /** As many as nginx takes on one connection, and so in one worker. */
  private static final int STREAMS = 1024;

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  @AutoClose private ComposeStack stack;
  private String token;
  private ManagedChannel channel;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    stack = new ComposeStack(folder);
    stack.start();
    token = Files.readString(stack.secret("app-token"));
    await().atMost(Program.PATIENCE).until(() -> sum("routestream_redis_up") == REPLICAS.size());
  }

  @BeforeEach
  void connect() {
    channel =
        ManagedChannelBuilder.forTarget(stack.address("proxy:50051"))
            .usePlaintext()
            .proxyDetector(to -> null)
            .disableRetry()
            .build();
  }

  @AfterEach
  void hangUp() {
    channel.shutdownNow();
  }

  @Test
  void deadlinesThatPassDuringUploadsFailNoOtherCall() throws Exception {
    Iterator<SolveResponse> bystander = stub().solve(endless());
    String id = bystander.next().getUpdate().getSolveId();

    for (int i = 0; i < ROUNDS; i++) {
      uploadTooLate();
    }

    assertBothPortsAnswer();
    stub().stopSolve(StopSolveRequest.newBuilder().setSolveId(id).build());
    List<EndReason> reasons = new ArrayList<>();
    bystander.forEachRemaining(response -> reasons.add(response.getUpdate().getEndReason()));
    assertThat(reasons).endsWith(EndReason.END_REASON_STOPPED);
    assertThat(calls("Solve", "DEADLINE_EXCEEDED")).isPositive();
    assertNothingCountsTowardsAnAlert();
  }

  @Test
  void cancelsOnEitherPortCountAsCancelsAndFailNoOtherCall() throws Exception {
    double before = calls("Solve", "[A-Z_]+");
    double cancelledBefore = calls("Solve", "CANCELLED");
    for (int i = 0; i < ROUNDS; i++) {
      try (Context.CancellableContext call = Context.current().withCancellation()) {
        call.call(() -> stub().solve(endless())).next();
      }
      hangUpOnEvents();
      assertBothPortsAnswer();
    }

    await().atMost(Program.PATIENCE).until(() -> calls("Solve", "[A-Z_]+") == before + 2 * ROUNDS);
    assertThat(calls("Solve", "CANCELLED")).isEqualTo(cancelledBefore + 2 * ROUNDS);
    assertNothingCountsTowardsAnAlert();
  }

  @Test
  void aWorkerCarriesMoreCallsThanDockersLimitOnDescriptorsAllows() {
    HealthGrpc.HealthBlockingStub health =
        HealthGrpc.newBlockingStub(channel).withDeadlineAfter(Program.PATIENCE);

    List<Iterator<HealthCheckResponse>> streams =
        Stream.generate(() -> health.watch(HealthCheckRequest.getDefaultInstance()))
            .limit(STREAMS)
            .toList();

    assertThat(streams).allMatch(Iterator::hasNext);
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aKilledReplicaIsFailedOverEvenAfterLateUploadsToTheOther() throws Exception {
    stack.kill("replica-1");

    for (int i = 0; i < ROUNDS; i++) {
      assertBothPortsAnswer();
      uploadTooLate();
    }
    assertBothPortsAnswer();
  }

  private void assertBothPortsAnswer() throws IOException, InterruptedException {
    ProxiedHttp proxy = caller("proxy:8080");
    for (int i = 0; i < REPLICAS.size(); i++) {
      assertThat(stub().listSolves(ListSolvesRequest.getDefaultInstance())).isNotNull();
      assertThat(proxy.json(proxy.request("v1/solves")).isObject()).isTrue();
    }
  }

  /** The statuses are taken from the rules themselves. */
  private void assertNothingCountsTowardsAnAlert() throws IOException, InterruptedException {
    List<String> alarming =
        Pattern.compile("code=~?\"([A-Z_|]+)\"")
            .matcher(DeployFiles.text("prometheus/alerts.yml"))
            .results()
            .map(match -> match.group(1))
            .toList();

    assertThat(alarming).isNotEmpty();
    assertThat(calls("\\w+", String.join("|", alarming))).isZero();
    assertThat(sum("routestream_solves_ended_total\\{reason=\"failed\"}")).isZero();
  }

  /**
   * Begins a call of Solve, never sends its request, and waits for the replica to end it. gRPC's
   * own client would race the replica with a cancel, so this one writes its HTTP/2 frames itself.
   */
  private void uploadTooLate() throws IOException {
    URI proxy = stack.http("proxy:50051");
    try (Socket socket = new Socket(proxy.getHost(), proxy.getPort())) {
      socket.setSoTimeout((int) Program.PATIENCE.toMillis());
      Http2Frames.beginRequest(
          socket.getOutputStream(),
          List.of(
              ":method", "POST",
              ":scheme", "http",
              ":authority", "proxy",
              ":path", "/" + RoutingServiceGrpc.getSolveMethod().getFullMethodName(),
              "content-type", "application/grpc",
              "te", "trailers",
              "authorization", "Bearer " + token,
              "grpc-timeout", "100m"));
      Http2Frames.awaitAnswer(socket.getInputStream());
    }
  }

  private void hangUpOnEvents() throws IOException, InterruptedException {
    ProxiedHttp proxy = caller("proxy:8080");
    String body = JsonFormat.printer().print(endless());
    try (InputStream events =
        proxy.open(proxy.post("v1/solve", body).header("Accept", "text/event-stream"))) {
      assertThat(events.read()).isNotNegative();
    }
  }

  private double calls(String method, String codes) throws IOException, InterruptedException {
    return sum("routestream_rpcs_total\\{code=\"(%s)\",method=\"%s\"}".formatted(codes, method));
  }

  /** Over both replicas, of the series that match a regular expression. */
  private double sum(String series) throws IOException, InterruptedException {
    double sum = 0;
    for (String address : REPLICAS) {
      ProxiedHttp replica = caller(address);
      try (InputStream page = replica.open(replica.request("metrics"))) {
        sum +=
            Pattern.compile("(?m)^" + series + " (.+)$")
                .matcher(new String(page.readAllBytes(), UTF_8))
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(match.groupCount())))
                .sum();
      }
    }
    return sum;
  }

  private ProxiedHttp caller(String inCompose) {
    return new ProxiedHttp(http, stack.http(inCompose), token);
  }

  private RoutingServiceBlockingStub stub() {
    Metadata headers = new Metadata();
    headers.put(
        Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
    return RoutingServiceGrpc.newBlockingStub(channel)
        .withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers))
        .withDeadlineAfter(Program.PATIENCE);
  }

  private static SolveRequest endless() {
    SolveRequest.Builder request = SolveRequest.newBuilder();
    request.getOptionsBuilder().setTimeLimit(Durations.fromMinutes(10));
    request.getProblemBuilder().addCapacity(5).getDepotBuilder().setX(0).setY(0);
    for (int i = 1; i <= 30; i++) {
      request
          .getProblemBuilder()
          .addStopsBuilder()
          .addDemand(1)
          .getLocationBuilder()
          .setX(i)
          .setY(i % 7);
    }
    return request.build();
  }
}
