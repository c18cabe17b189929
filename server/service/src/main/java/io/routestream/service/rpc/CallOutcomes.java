package io.routestream.service.rpc;

import io.grpc.Context;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import io.grpc.netty.shaded.io.netty.handler.codec.http2.Http2Exception;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tells counters how each call ended, so that nothing a caller does looks like a failure of the
 * server.
 */
final class CallOutcomes extends ServerStreamTracer.Factory implements ServerInterceptor {
  private static final Context.Key<Outcome> OUTCOME = Context.key("outcome");

  private final List<ServerStreamTracer.Factory> counters;

  /** The counters hear of nothing but a call's end. */
  CallOutcomes(List<ServerStreamTracer.Factory> counters) {
    this.counters = counters;
  }

  @Override
  public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
    return new Outcome(
        counters.stream().map(counter -> counter.newServerStreamTracer(method, headers)).toList());
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    Outcome outcome = Objects.requireNonNull(OUTCOME.get());
    return next.startCall(
        new SimpleForwardingServerCall<>(call) {
          @Override
          public void close(Status status, Metadata trailers) {
            outcome.answered = status.getCode();
            super.close(status, trailers);
          }
        },
        headers);
  }

  private static final class Outcome extends ServerStreamTracer {
    private final List<ServerStreamTracer> counters;

    /** What the service itself ended the call with. */
    private volatile Status.@Nullable Code answered;

    Outcome(List<ServerStreamTracer> counters) {
      this.counters = counters;
    }

    @Override
    public Context filterContext(Context context) {
      return context.withValue(OUTCOME, this);
    }

    @Override
    public void streamClosed(Status status) {
      Status counted = status.getCode() == answered ? status : ofTransport(status);
      counters.forEach(counter -> counter.streamClosed(counted));
    }

    /**
     * gRPC reports a lost connection as UNAVAILABLE, UNKNOWN or INTERNAL, but closing it is how
     * nginx passes on a cancel. It reports a broken frame or a second request as INTERNAL, with no
     * cause.
     */
    private Status ofTransport(Status status) {
      if (status.getCode() == Status.Code.UNAVAILABLE
          || status.getCause() instanceof IOException
          || status.getCause() instanceof Http2Exception) {
        return Status.CANCELLED;
      }
      boolean callersFault =
          answered == null && status.getCode() == Status.Code.INTERNAL && status.getCause() == null;
      return callersFault ? Status.INVALID_ARGUMENT : status;
    }
  }
}
