package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.WatchSolveRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Requests that are too large, too slow or no requests at all. None leaves anything behind. */
class LimitsTest {
  private static final MethodDescriptor.Marshaller<byte[]> BYTES =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(byte[] message) {
          return new ByteArrayInputStream(message);
        }

        @Override
        public byte[] parse(InputStream message) {
          return new byte[0];
        }
      };

  @RegisterExtension final TestServer server = new TestServer();

  @AfterEach
  void nothingIsLeftBehind() {
    server.awaitRest();
  }

  @Test
  void tooManyStopsAreRefusedWithTheFlagToRaise() {
    TestClient client = server.start("--max-stops=20");
    EvaluateRequest evaluate =
        EvaluateRequest.newBuilder().setProblem(Requests.problem(21)).build();

    assertThat(client.solve(Requests.lasting(1, Requests.problem(20))).code())
        .isEqualTo(Status.Code.OK);
    assertThat(
            Arrays.asList(
                client.solve(Requests.endless(21)).failure(),
                catchThrowable(() -> client.start(Requests.endless(21))),
                catchThrowable(() -> client.blocking().evaluate(evaluate))))
        .allSatisfy(
            failure ->
                assertThat(failure).hasMessageContainingAll("INVALID_ARGUMENT", "--max-stops"));
  }

  @Test
  void aMessageMayBeAsLargeAsTheLimitAndNoLarger() {
    SolveRequest.Builder request = Requests.lasting(1, Requests.matrixProblem(200));
    TestClient client = server.start("--max-message-size=" + request.build().getSerializedSize());

    assertThat(client.solve(request).code()).isEqualTo(Status.Code.OK);
    Statuses.assertTooLarge(
        client.solve(request.setDisplayName("x")).failure(), "--max-message-size");
  }

  @Test
  void aMessageFarBeyondTheLimitIsRefusedInTheSameWords() {
    TestClient client = server.start("--max-message-size=64KiB");

    Statuses.assertTooLarge(
        client.solve(Requests.lasting(1, Requests.matrixProblem(1200))).failure(),
        "--max-message-size");
  }

  @Test
  void theLimitHoldsAfterDecompression() {
    TestClient client = server.start("--max-message-size=64KiB");
    RoutingServiceGrpc.RoutingServiceStub compressing = client.async().withCompression("gzip");

    assertThat(Reader.solve(compressing, Requests.brief()).code()).isEqualTo(Status.Code.OK);
    Statuses.assertTooLarge(
        Reader.solve(compressing, Requests.brief().setDisplayName("x".repeat(1 << 20))).failure(),
        "--max-message-size");
  }

  @Test
  void aRequestThatNeverComesIsTimedOut() {
    TestClient client = server.start("--transfer-timeout=50ms");
    CompletableFuture<Status> status = new CompletableFuture<>();

    open(client, status);

    assertThat(status.join().getCode()).isEqualTo(Status.Code.DEADLINE_EXCEEDED);
    assertThat(status.join().getDescription()).contains("--transfer-timeout");
  }

  /** A slow machine may time out a request instead, and so gets further attempts. */
  @Test
  void aReaderThatLeavesTheLastMessageUnreadIsCutOff() {
    TestClient client = server.start("--transfer-timeout=300ms");
    ManagedChannel narrow =
        NettyChannelBuilder.forAddress("127.0.0.1", server.server().grpcPort())
            .usePlaintext()
            .flowControlWindow(1024)
            .build();
    TestClient stalling = server.own(new TestClient(narrow, new Metadata()));

    Eventually.holds(
        () -> {
          Reader owner = client.solve(Requests.lasting(1, Requests.problem(3000)));
          return owner.failure() == null
              && watchWithoutReading(stalling, owner.id()) == Status.Code.CANCELLED;
        });
  }

  @Test
  void damagedBytesAreAnInvalidArgument() {
    TestClient client = server.start();
    byte[] sound = Requests.brief().build().toByteArray();
    Random random = new Random(1);

    for (int i = 0; i < 40; i++) {
      byte[] damaged = Arrays.copyOf(sound, 1 + random.nextInt(sound.length / 2));
      if (i % 2 == 0) {
        random.nextBytes(damaged);
      }
      assertThat(send(client, damaged).getCode()).isEqualTo(Status.Code.INVALID_ARGUMENT);
    }
    assertThat(send(client, sound).getCode()).isEqualTo(Status.Code.OK);
  }

  @Test
  void aCallWithTwoRequestsOrNoneIsTheCallersFaultAndStartsNothing() {
    TestClient client = server.start();
    byte[] request = Requests.endless(20).build().toByteArray();

    assertThat(send(client, request, request).isOk()).isFalse();
    assertThat(send(client).getCode()).isEqualTo(Status.Code.INVALID_ARGUMENT);
    String counter = "routestream_rpcs_total{code=\"INVALID_ARGUMENT\",method=\"Solve\"}";
    Eventually.holds(() -> server.metric(counter) == 2);
    assertThat(client.list()).isEmpty();
  }

  @Test
  void healthTakesOnlySmallRequests() {
    TestClient client = server.start();
    HealthCheckRequest large =
        HealthCheckRequest.newBuilder().setService("x".repeat(1 << 20)).build();
    HealthGrpc.HealthBlockingStub health = HealthGrpc.newBlockingStub(client.channel());

    assertThat(Statuses.of(() -> health.check(large)))
        .isNotIn(Status.Code.OK, Status.Code.NOT_FOUND);
    assertThat(Statuses.of(() -> health.withCompression("gzip").check(large)))
        .isNotIn(Status.Code.OK, Status.Code.NOT_FOUND);
    assertThat(client.health()).isEqualTo(ServingStatus.SERVING);
  }

  private Status.Code watchWithoutReading(TestClient client, String id) throws IOException {
    double before = watchesEnded();
    Reader reader = Reader.watch(client.async(), WatchSolveRequest.newBuilder().setSolveId(id), 0);
    Eventually.holds(() -> watchesEnded() > before);
    server.awaitRest();
    reader.resume();
    return reader.code();
  }

  private double watchesEnded() throws IOException {
    return server
        .metrics()
        .lines()
        .filter(line -> line.contains("method=\"WatchSolve\""))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.indexOf(' '))))
        .sum();
  }

  private static Status send(TestClient client, byte[]... messages) {
    CompletableFuture<Status> status = new CompletableFuture<>();
    ClientCall<byte[], byte[]> call = open(client, status);
    Arrays.stream(messages).forEach(call::sendMessage);
    call.halfClose();
    return status.join();
  }

  /** As a two-way stream, so that the client sends at once, and whatever it is given. */
  private static ClientCall<byte[], byte[]> open(
      TestClient client, CompletableFuture<Status> status) {
    ClientCall<byte[], byte[]> call =
        client
            .channel()
            .newCall(
                RoutingServiceGrpc.getSolveMethod().toBuilder(BYTES, BYTES)
                    .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
                    .build(),
                CallOptions.DEFAULT.withDeadlineAfter(
                    Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS));
    call.start(
        new ClientCall.Listener<>() {
          @Override
          public void onClose(Status end, Metadata trailers) {
            status.complete(end);
          }
        },
        new Metadata());
    call.request(Integer.MAX_VALUE);
    return call;
  }
}
