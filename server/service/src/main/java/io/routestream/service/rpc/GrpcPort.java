package io.routestream.service.rpc;

import io.grpc.InsecureServerCredentials;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallExecutorSupplier;
import io.grpc.ServerCredentials;
import io.grpc.ServerInterceptors;
import io.grpc.ServerStreamTracer;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.netty.shaded.io.grpc.netty.NettySslContextServerCredentials;
import io.grpc.netty.shaded.io.netty.channel.ChannelOption;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.routestream.service.access.Access;
import io.routestream.service.access.Tls;
import io.routestream.v1.RoutingServiceGrpc;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Serves RoutingService and reflection to those who may get in, and health to anyone. */
public final class GrpcPort implements AutoCloseable {
  /** Fixed, because it is what a connection can make the server buffer unasked. */
  private static final int FLOW_CONTROL_WINDOW = 1 << 20;

  private static final int CALLS_PER_CONNECTION = 1024;
  private static final Duration MOST_FREQUENT_CLIENT_PING = Duration.ofSeconds(5);

  /** Lets clients read what has been written to them and hang up by themselves. */
  private static final Duration LINGER = Duration.ofSeconds(1);

  private final HealthStatusManager health = new HealthStatusManager();
  private final AdmissionControl admission;
  private final Server server;

  /**
   * Where and how to listen.
   *
   * @param keepalive how long a peer may be quiet before a ping, which gRPC makes at least 10 s,
   *     and how long it then has to answer
   */
  public record Endpoint(InetSocketAddress address, Access access, Duration keepalive) {}

  /** Listens at once, and reports not serving until {@link #reportServing()}. */
  @SuppressWarnings("deprecation") // many tools still speak only reflection's v1alpha
  public GrpcPort(
      Endpoint endpoint,
      RoutingRpcs rpcs,
      AdmissionControl admission,
      Executor executor,
      ServerStreamTracer.Factory... counters)
      throws IOException {
    this.admission = admission;
    report(ServingStatus.NOT_SERVING);
    Authentication authentication = new Authentication(endpoint.access());
    CallOutcomes outcomes = new CallOutcomes(List.of(counters));
    server =
        NettyServerBuilder.forAddress(endpoint.address(), credentials(endpoint.access().tls()))
            // gRPC finds a call's method on this executor, before it asks for the call's own.
            .directExecutor()
            .callExecutor(exceptForHealth(executor))
            .withChildOption(ChannelOption.ALLOCATOR, DirectMemory.ALLOCATOR)
            // Admission control applies the limit, with a message that says what to change.
            .maxInboundMessageSize(Integer.MAX_VALUE)
            .addStreamTracerFactory(admission)
            .addStreamTracerFactory(outcomes)
            .intercept(outcomes)
            .flowControlWindow(FLOW_CONTROL_WINDOW)
            .maxConcurrentCallsPerConnection(CALLS_PER_CONNECTION)
            .keepAliveTime(endpoint.keepalive().toNanos(), TimeUnit.NANOSECONDS)
            .keepAliveTimeout(endpoint.keepalive().toNanos(), TimeUnit.NANOSECONDS)
            .permitKeepAliveTime(MOST_FREQUENT_CLIENT_PING.toNanos(), TimeUnit.NANOSECONDS)
            .permitKeepAliveWithoutCalls(true)
            .addService(health.getHealthService())
            .addService(
                ServerInterceptors.intercept(admission.guard(rpcs.definition()), authentication))
            .addService(
                ServerInterceptors.intercept(
                    ProtoReflectionServiceV1.newInstance(), authentication))
            .addService(
                ServerInterceptors.intercept(ProtoReflectionService.newInstance(), authentication))
            .build()
            .start();
  }

  public int port() {
    return server.getPort();
  }

  public void reportServing() {
    report(ServingStatus.SERVING);
  }

  /** Reports not serving from now on, while calls are still answered. */
  public void reportLeaving() {
    health.enterTerminalState();
  }

  /** Takes no new calls, and gives the open ones at most this long to end. */
  public void drain(Duration time) throws InterruptedException {
    long end = System.nanoTime() + time.toNanos();
    server.shutdown();
    // Not the server's own termination, which a watcher of health would hold up for ever.
    admission.awaitIdle(time);
    server.awaitTermination(
        Math.min(LINGER.toNanos(), end - System.nanoTime()), TimeUnit.NANOSECONDS);
  }

  /** Cuts off whatever is still open. */
  @Override
  public void close() {
    server.shutdownNow();
  }

  private void report(ServingStatus status) {
    health.setStatus(HealthStatusManager.SERVICE_NAME_ALL_SERVICES, status);
    health.setStatus(RoutingServiceGrpc.SERVICE_NAME, status);
  }

  /** Health is answered on the transport's thread, so that a probe never waits behind calls. */
  private static ServerCallExecutorSupplier exceptForHealth(Executor executor) {
    return new ServerCallExecutorSupplier() {
      @Override
      public <Q, R> @Nullable Executor getExecutor(ServerCall<Q, R> call, Metadata headers) {
        return HealthGrpc.SERVICE_NAME.equals(call.getMethodDescriptor().getServiceName())
            ? null
            : executor;
      }
    };
  }

  private static ServerCredentials credentials(@Nullable Tls tls) {
    return tls == null
        ? InsecureServerCredentials.create()
        : NettySslContextServerCredentials.create(new ReloadingSslContext(tls));
  }
}
