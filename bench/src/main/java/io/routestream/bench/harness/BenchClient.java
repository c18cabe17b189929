package io.routestream.bench.harness;

import com.google.protobuf.util.Durations;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.StatusRuntimeException;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import io.routestream.v1.Problem;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.RoutingServiceGrpc.RoutingServiceBlockingStub;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** One connection to a server. Thread-safe. Closing it drops the calls in progress. */
public final class BenchClient implements AutoCloseable {
  /**
   * Ends a benchmark whose server hangs. A solve takes a deadline as a limit, so it is generous.
   */
  private static final long PATIENCE_SECONDS = 300;

  private static final int SMALL_WINDOW_BYTES = 1024;

  private final ManagedChannel channel;

  public BenchClient(String address) {
    this(NettyChannelBuilder.forTarget(address));
  }

  private BenchClient(NettyChannelBuilder builder) {
    channel =
        builder
            .usePlaintext()
            .proxyDetector(target -> null)
            .maxInboundMessageSize(Integer.MAX_VALUE)
            .disableRetry()
            .build();
  }

  /**
   * A client whose transport buffers next to nothing, so that the server feels it when it stops
   * reading.
   */
  public static BenchClient unbuffered(String address) {
    return new BenchClient(
        NettyChannelBuilder.forTarget(address).flowControlWindow(SMALL_WINDOW_BYTES));
  }

  /** A client that sends a bearer token with each call, and buffers little if told so. */
  public static BenchClient withToken(String address, String token, boolean unbuffered) {
    Metadata headers = new Metadata();
    headers.put(
        Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
    NettyChannelBuilder builder =
        NettyChannelBuilder.forTarget(address)
            .intercept(MetadataUtils.newAttachHeadersInterceptor(headers));
    return new BenchClient(unbuffered ? builder.flowControlWindow(SMALL_WINDOW_BYTES) : builder);
  }

  /** Whether the health service says so within the time. */
  public boolean isServing(long patienceSeconds) {
    try {
      return HealthGrpc.newBlockingStub(channel)
              .withDeadlineAfter(patienceSeconds, TimeUnit.SECONDS)
              .check(HealthCheckRequest.getDefaultInstance())
              .getStatus()
          == ServingStatus.SERVING;
    } catch (StatusRuntimeException e) {
      return false;
    }
  }

  /** A request to solve for this long. */
  public static SolveRequest.Builder request(Problem problem, double seconds) {
    return SolveRequest.newBuilder()
        .setProblem(problem)
        .setOptions(
            SolveOptions.newBuilder().setTimeLimit(Durations.fromNanos(Math.round(seconds * 1e9))));
  }

  public ManagedChannel channel() {
    return channel;
  }

  public RoutingServiceBlockingStub stub() {
    return stub(0);
  }

  private RoutingServiceBlockingStub stub(long extraSeconds) {
    return RoutingServiceGrpc.newBlockingStub(channel)
        .withDeadlineAfter(PATIENCE_SECONDS + extraSeconds, TimeUnit.SECONDS);
  }

  /** Reads a solve to its end. */
  public Trace solve(SolveRequest request) {
    return solve(
        request, new Trace(List.of(), request.getProblem().getObjective()), trace -> false);
  }

  /** Reads a solve into the trace, and hangs up as soon as the trace is enough. */
  public Trace solve(SolveRequest request, Trace trace, Predicate<Trace> enough) {
    try (Context.CancellableContext call = Context.current().withCancellation()) {
      call.run(() -> read(request, trace, enough));
    }
    return trace;
  }

  private void read(SolveRequest request, Trace trace, Predicate<Trace> enough) {
    Stopwatch clock = Stopwatch.start();
    Iterator<SolveResponse> stream =
        stub(request.getOptions().getTimeLimit().getSeconds()).solve(request);
    while (stream.hasNext()) {
      trace.add(clock.seconds(), stream.next().getUpdate());
      if (enough.test(trace)) {
        return;
      }
    }
    if (!trace.ended()) {
      throw new BenchFailure("the stream ended without a reason");
    }
  }

  @Override
  public void close() {
    channel.shutdownNow();
  }
}
