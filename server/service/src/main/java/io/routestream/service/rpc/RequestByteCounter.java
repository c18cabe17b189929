package io.routestream.service.rpc;

import io.grpc.Context;
import io.grpc.ServerStreamTracer;
import io.routestream.service.engine.Refusals;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts a call's request bytes as the transport buffers them, long before gRPC has a whole message
 * to hand to an interceptor. What it throws resets the call's stream.
 */
final class RequestByteCounter extends ServerStreamTracer {
  private static final Context.Key<RequestByteCounter> KEY = Context.key("meter");

  /** All that health checks and reflection need, before and after decompression. */
  private static final long SMALL_MESSAGE = 4096;

  private final AtomicLong buffered = new AtomicLong();
  private final AtomicLong inflated = new AtomicLong();
  private volatile @Nullable LongConsumer reader;
  private volatile Context.@Nullable CancellableContext call;

  static RequestByteCounter ofCurrentCall() {
    return Objects.requireNonNull(KEY.get(), "the server has no AdmissionControl");
  }

  /** Lifts the limit on size, and reports each chunk's size on the transport's thread instead. */
  void reportTo(LongConsumer reader) {
    this.reader = reader;
  }

  /**
   * Resets the call's stream and frees its buffers, even after it was closed. A passed deadline is
   * the only cause for which gRPC does that.
   */
  void expire() {
    Objects.requireNonNull(call).cancel(new TimeoutException("the caller stopped reading"));
  }

  @Override
  public Context filterContext(Context context) {
    Context.CancellableContext call = context.withValue(KEY, this).withCancellation();
    this.call = call;
    return call;
  }

  @Override
  public void inboundMessage(int number) {
    buffered.set(0);
    inflated.set(0);
  }

  @Override
  public void inboundWireSize(long bytes) {
    LongConsumer admitted = reader;
    if (admitted == null) {
      keepSmall(buffered.addAndGet(bytes));
    } else {
      admitted.accept(bytes);
    }
  }

  @Override
  public void inboundUncompressedSize(long bytes) {
    if (reader == null) {
      keepSmall(inflated.addAndGet(bytes));
    }
  }

  private static void keepSmall(long bytes) {
    if (bytes > SMALL_MESSAGE) {
      throw Refusals.tooLarge("this method takes at most " + SMALL_MESSAGE + " bytes");
    }
  }
}
