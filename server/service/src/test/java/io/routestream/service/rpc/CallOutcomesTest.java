package io.routestream.service.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import io.grpc.netty.shaded.io.netty.handler.codec.http2.Http2Error;
import io.grpc.netty.shaded.io.netty.handler.codec.http2.Http2Exception;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The statuses are those of grpc-java's NettyServerHandler and Utils.statusFromThrowable. */
class CallOutcomesTest {
  private final List<Status.Code> counted = new ArrayList<>();
  private final CallOutcomes outcomes = new CallOutcomes(List.of(new Counter()));

  @Test
  void everyWayToLoseAConnectionCountsAsACancel() {
    List.of(
            Status.UNAVAILABLE,
            Status.UNKNOWN.withCause(new ClosedChannelException()),
            Status.INTERNAL.withCause(new Http2Exception(Http2Error.STREAM_CLOSED)))
        .forEach(status -> newCall().streamClosed(status));

    assertThat(counted).hasSize(3).containsOnly(Status.Code.CANCELLED);
  }

  @Test
  void aBrokenFrameCountsAsTheCallersFault() {
    newCall().streamClosed(Status.INTERNAL.withDescription("Encountered end-of-stream mid-frame"));
    newCall().streamClosed(Status.INTERNAL.withCause(new OutOfMemoryError()));

    assertThat(counted).containsExactly(Status.Code.INVALID_ARGUMENT, Status.Code.INTERNAL);
  }

  @Test
  void theServersOwnFailuresCountAsTheyAre() {
    Status storeIsDown = Status.UNAVAILABLE.withCause(new IOException());
    ServerStreamTracer call = newCall();
    call.filterContext(Context.ROOT)
        .run(
            () ->
                outcomes.interceptCall(
                    new SilentCall(),
                    new Metadata(),
                    (answered, headers) -> {
                      answered.close(storeIsDown, new Metadata());
                      return new ServerCall.Listener<>() {};
                    }));

    call.streamClosed(storeIsDown);
    newCall().streamClosed(Status.UNKNOWN.withCause(new IllegalStateException()));

    assertThat(counted).containsExactly(Status.Code.UNAVAILABLE, Status.Code.UNKNOWN);
  }

  private ServerStreamTracer newCall() {
    return outcomes.newServerStreamTracer("any", new Metadata());
  }

  private final class Counter extends ServerStreamTracer.Factory {
    @Override
    public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
      return new ServerStreamTracer() {
        @Override
        public void streamClosed(Status status) {
          counted.add(status.getCode());
        }
      };
    }
  }

  private static final class SilentCall extends ServerCall<Void, Void> {
    @Override
    public void request(int messages) {}

    @Override
    public void sendHeaders(Metadata headers) {}

    @Override
    public void sendMessage(Void message) {}

    @Override
    public void close(Status status, Metadata trailers) {}

    @Override
    public boolean isCancelled() {
      return false;
    }

    @Override
    public MethodDescriptor<Void, Void> getMethodDescriptor() {
      throw new UnsupportedOperationException();
    }
  }
}
