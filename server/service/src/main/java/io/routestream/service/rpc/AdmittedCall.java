package io.routestream.service.rpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.Context;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.ProtoMethodDescriptorSupplier;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.Refusals;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A call that leases the memory for each step before it takes it: buffering the request, inflating
 * it, parsing it, and buffering the responses. A refusal frees the leases at once, so of several
 * requests that do not fit together, some get through.
 */
final class AdmittedCall extends SimpleForwardingServerCall<InputStream, InputStream> {
  private static final int CHUNK = 64 << 10;

  /** What can still be on its way when a caller is refused. A stream that sends more is reset. */
  private static final long OVERRUN = 4 << 20;

  private final AdmissionControl.Rules rules;
  private final ScheduledExecutorService timer;
  private final Runnable onEnd;
  private final RequestByteCounter counter = RequestByteCounter.ofCurrentCall();
  private final MemoryBudget.Lease received;
  private final MemoryBudget.Lease parsed;
  private final MemoryBudget.Lease unsent;
  private final AtomicBoolean closed = new AtomicBoolean();

  /** Set by whichever comes first, a refusal or the whole request. */
  private final AtomicBoolean decided = new AtomicBoolean();

  /** These two belong to the transport's thread. */
  private long buffered;

  private long overrun;

  private @Nullable Future<?> timeout;
  private boolean ended;

  /** Made in the call's context. */
  AdmittedCall(
      ServerCall<InputStream, InputStream> call,
      String caller,
      AdmissionControl.Rules rules,
      ScheduledExecutorService timer,
      Runnable onEnd) {
    super(call);
    this.rules = rules;
    this.timer = timer;
    this.onEnd = onEnd;
    received = rules.receiving().of(caller).lease();
    parsed = rules.heap().of(caller).lease();
    unsent = rules.sending().of(caller).lease();
  }

  /** {@code parsing} runs the work on a request of the given size, now or later. */
  Listener<InputStream> start(
      Metadata headers,
      ServerCallHandler<InputStream, InputStream> handler,
      ObjLongConsumer<Runnable> parsing) {
    counter.reportTo(this::buffer);
    if (!decided.get()) {
      onTimeout(() -> refuse(Refusals.slowRequest()));
    }
    return new Arrival(handler.startCall(this, headers), parsing);
  }

  /** Ends the call, unless its handler has begun. Any thread may call. */
  void refuse(StatusRuntimeException refusal) {
    if (decided.compareAndSet(false, true)) {
      received.close();
      parsed.close();
      close(
          refusal.getStatus(), Objects.requireNonNullElseGet(refusal.getTrailers(), Metadata::new));
    }
  }

  @Override
  public void sendMessage(InputStream response) {
    try {
      long messages = getMethodDescriptor().getType().serverSendsOneMessage() ? 1 : 2;
      unsent.growTo(messages * response.available());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    super.sendMessage(response);
  }

  @Override
  public void close(Status status, Metadata trailers) {
    if (closed.compareAndSet(false, true)) {
      onTimeout(counter::expire);
      super.close(status, trailers);
    }
  }

  private void buffer(long bytes) {
    if (decided.get()) {
      overrun += bytes;
      if (overrun > OVERRUN) {
        throw Refusals.tooLarge("the call went on sending after its request was dealt with");
      }
      return;
    }
    buffered += bytes;
    try {
      requireWithinLimit(buffered);
      received.growOrClose(buffered);
      if (buffered / CHUNK != (buffered - bytes) / CHUNK) {
        DirectMemory.requireRoom(received);
      }
    } catch (StatusRuntimeException refusal) {
      refuse(refusal);
    }
  }

  /** Times a transfer in place of the one before, or with null none. */
  private synchronized void onTimeout(@Nullable Runnable action) {
    if (timeout != null) {
      timeout.cancel(false);
    }
    if (action != null && !ended) {
      timeout = timer.schedule(action, rules.transferTime().toNanos(), TimeUnit.NANOSECONDS);
    }
  }

  private void end() {
    synchronized (this) {
      ended = true;
      onTimeout(null);
    }
    received.close();
    parsed.close();
    unsent.close();
    onEnd.run();
  }

  private ByteString inflate(InputStream message) throws IOException {
    List<ByteString> chunks = new ArrayList<>();
    long size = 0;
    try (received;
        message) {
      byte[] chunk = message.readNBytes(CHUNK);
      while (chunk.length > 0 && !decided.get()) {
        size += chunk.length;
        requireWithinLimit(size);
        parsed.growOrClose(size);
        chunks.add(UnsafeByteOperations.unsafeWrap(chunk));
        chunk = message.readNBytes(CHUNK);
      }
    }
    return ByteString.copyFrom(chunks);
  }

  private void requireWithinLimit(long bytes) {
    if (bytes > rules.messageBytes()) {
      throw Refusals.tooLarge(
          "the request is larger than this server's limit of %d bytes; send coordinates instead of matrices, or raise --max-message-size"
              .formatted(rules.messageBytes()));
    }
  }

  private Descriptor requestType() {
    Object schema = Objects.requireNonNull(getMethodDescriptor().getSchemaDescriptor());
    return ((ProtoMethodDescriptorSupplier) schema).getMethodDescriptor().getInputType();
  }

  private StatusRuntimeException malformed() {
    return Status.INVALID_ARGUMENT
        .withDescription("the request is not a valid " + requestType().getFullName())
        .asRuntimeException();
  }

  /** gRPC would answer INTERNAL, which is kept for the server's own faults. */
  private static StatusRuntimeException notOneRequest() {
    return Status.INVALID_ARGUMENT
        .withDescription("a call must send exactly one request")
        .asRuntimeException();
  }

  /**
   * Its lock keeps the handler's callbacks in turn when the request is parsed on another thread.
   */
  private final class Arrival extends SimpleForwardingServerCallListener<InputStream> {
    private final ObjLongConsumer<Runnable> parsing;
    private @Nullable ByteString request;
    private boolean cancelled;

    Arrival(Listener<InputStream> handler, ObjLongConsumer<Runnable> parsing) {
      super(handler);
      this.parsing = parsing;
    }

    @Override
    public synchronized void onMessage(InputStream message) {
      if (request != null) {
        refuse(notOneRequest());
        return;
      }
      try {
        request = inflate(message);
      } catch (IOException unreadable) {
        refuse(malformed());
      } catch (StatusRuntimeException refusal) {
        refuse(refusal);
      }
    }

    @Override
    public synchronized void onHalfClose() {
      if (request == null) {
        refuse(notOneRequest());
      } else if (!decided.get()) {
        onTimeout(null);
        parsing.accept(Context.current().wrap(this::handle), request.size());
      }
    }

    @Override
    public synchronized void onReady() {
      super.onReady();
    }

    @Override
    public synchronized void onCancel() {
      cancelled = true;
      request = null;
      end();
      super.onCancel();
    }

    @Override
    public synchronized void onComplete() {
      end();
      super.onComplete();
    }

    private synchronized void handle() {
      long arrivedAt = System.nanoTime();
      try (parsed) {
        parse();
        if (!cancelled && decided.compareAndSet(false, true)) {
          Context.current()
              .withValues(MemoryBudget.REQUEST_LEASE, parsed, Engine.REQUEST_ARRIVAL, arrivedAt)
              .run(super::onHalfClose);
        }
      } catch (RuntimeException | Error failure) {
        close(Failures.forCaller(failure).getStatus(), new Metadata());
      }
    }

    private void parse() {
      ByteString bytes = request;
      request = null;
      try {
        if (bytes != null && !decided.get()) {
          parsed.growOrClose(ParseMemoryEstimate.heapFor(bytes, requestType()));
          super.onMessage(bytes.newInput());
        }
      } catch (IOException unreadable) {
        refuse(malformed());
      } catch (StatusRuntimeException refusal) {
        refuse(
            refusal.getCause() instanceof InvalidProtocolBufferException ? malformed() : refusal);
      }
    }
  }
}
