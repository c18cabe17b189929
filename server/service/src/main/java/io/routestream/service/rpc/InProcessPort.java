package io.routestream.service.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Deadline;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerInterceptors;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import io.grpc.inprocess.AnonymousInProcessSocketAddress;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.routestream.service.access.Caller;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketAddress;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * RoutingService for calls that came by another protocol, behind the same admission and metrics as
 * on the gRPC port. Its address has no name, so only this object reaches it, and the service can
 * take its word for who is calling.
 */
public final class InProcessPort implements AutoCloseable {
  private static final Metadata.Key<byte[]> NAME =
      Metadata.Key.of("caller-bin", Metadata.BINARY_BYTE_MARSHALLER);
  private static final Metadata.Key<String> OPERATOR =
      Metadata.Key.of("operator", Metadata.ASCII_STRING_MARSHALLER);

  private final ServerStreamTracer.Factory counter;
  private final Server server;
  private final ManagedChannel channel;

  /** {@code executor} runs the calls and their listeners, and {@code counter} counts them. */
  public InProcessPort(
      RoutingRpcs rpcs,
      AdmissionControl admission,
      Executor executor,
      ServerStreamTracer.Factory counter) {
    this.counter = counter;
    SocketAddress address = new AnonymousInProcessSocketAddress();
    Authentication trust = new Authentication((session, headers) -> caller(headers));
    server =
        InProcessServerBuilder.forAddress(address)
            .executor(executor)
            .addStreamTracerFactory(admission)
            .addStreamTracerFactory(counter)
            .addService(ServerInterceptors.intercept(admission.guard(rpcs.definition()), trust))
            .build();
    try {
      server.start();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    channel = InProcessChannelBuilder.forAddress(address).executor(executor).disableRetry().build();
  }

  /** A call of serialised messages, to be started with {@link #headers}. */
  public ClientCall<ByteString, ByteString> newCall(
      MethodDescriptor<?, ?> method, @Nullable Deadline deadline) {
    Responses bytes = new Responses();
    return channel.newCall(
        method.toBuilder(bytes, bytes).build(), CallOptions.DEFAULT.withDeadline(deadline));
  }

  public static Metadata headers(Caller caller) {
    Metadata headers = new Metadata();
    headers.put(NAME, caller.name().getBytes(UTF_8));
    headers.put(OPERATOR, Boolean.toString(caller.operator()));
    return headers;
  }

  /** Counts a call that ended before it got here, such as one without a token. */
  public void countUnstarted(MethodDescriptor<?, ?> method, Status status) {
    counter.newServerStreamTracer(method.getFullMethodName(), new Metadata()).streamClosed(status);
  }

  /** Cuts off whatever is still open. */
  @Override
  public void close() {
    channel.shutdownNow();
    server.shutdownNow();
  }

  private static Caller caller(Metadata headers) {
    return new Caller(
        new String(Objects.requireNonNull(headers.get(NAME)), UTF_8),
        Boolean.parseBoolean(headers.get(OPERATOR)));
  }
}
