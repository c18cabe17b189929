package io.routestream.service;

import com.google.protobuf.Message;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Lets gRPC's stubs call the HTTP port. A call reads no further than its listener has asked. */
final class HttpChannel extends ManagedChannel {
  private final HttpCaller http;
  private final Wire wire;
  private final ExecutorService readers = Executors.newCachedThreadPool();

  /** A client's side of one protocol. It shares no code with the server's. */
  interface Wire {
    HttpRequest.Builder request(HttpCaller http, MethodDescriptor<?, ?> method, Message request)
        throws IOException;

    /** Throws a StatusRuntimeException unless the call ends OK. */
    void read(HttpResponse<InputStream> response, Message prototype, Sink sink)
        throws IOException, InterruptedException;
  }

  interface Sink {
    void accept(Message response) throws InterruptedException;
  }

  HttpChannel(int port, Wire wire) {
    this.http = new HttpCaller(port);
    this.wire = wire;
  }

  @Override
  public <Q, R> ClientCall<Q, R> newCall(MethodDescriptor<Q, R> method, CallOptions options) {
    return new WireCall<>(method, options);
  }

  @Override
  public String authority() {
    return "127.0.0.1";
  }

  @Override
  public ManagedChannel shutdown() {
    return shutdownNow();
  }

  @Override
  public ManagedChannel shutdownNow() {
    readers.shutdownNow();
    return this;
  }

  @Override
  public boolean isShutdown() {
    return readers.isShutdown();
  }

  @Override
  public boolean isTerminated() {
    return readers.isTerminated();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return readers.awaitTermination(timeout, unit);
  }

  private final class WireCall<Q, R> extends ClientCall<Q, R> {
    private final MethodDescriptor<Q, R> method;
    private final CallOptions options;
    private final Executor callbacks;
    private final Semaphore asked = new Semaphore(0);
    private Listener<R> listener;
    private Metadata headers;
    private Future<?> reader;
    private volatile InputStream body = InputStream.nullInputStream();
    private volatile boolean cancelled;

    WireCall(MethodDescriptor<Q, R> method, CallOptions options) {
      this.method = method;
      this.options = options;
      callbacks = Objects.requireNonNullElse(options.getExecutor(), Runnable::run);
    }

    @Override
    public void start(Listener<R> listener, Metadata headers) {
      this.listener = listener;
      this.headers = headers;
    }

    @Override
    public void request(int messages) {
      asked.release(messages);
    }

    @Override
    public void sendMessage(Q request) {
      reader = readers.submit(() -> run((Message) request));
    }

    @Override
    public void halfClose() {}

    @Override
    public void cancel(String why, Throwable cause) {
      cancelled = true;
      try {
        body.close();
      } catch (IOException impossible) {
        throw new AssertionError(impossible);
      }
      reader.cancel(true);
    }

    private void run(Message request) {
      StatusRuntimeException ending = Status.OK.asRuntimeException(new Metadata());
      try {
        exchange(request);
      } catch (StatusRuntimeException refusal) {
        ending = refusal;
      } catch (IOException | InterruptedException | RuntimeException | AssertionError failure) {
        Status status = cancelled ? Status.CANCELLED : Status.UNKNOWN;
        ending = status.withCause(failure).asRuntimeException(new Metadata());
      }
      StatusRuntimeException end = ending;
      callbacks.execute(() -> listener.onClose(end.getStatus(), end.getTrailers()));
    }

    @SuppressWarnings("unchecked") // the wire makes its messages from this method's prototype
    private void exchange(Message message) throws IOException, InterruptedException {
      HttpRequest.Builder request = wire.request(http, method, message);
      String token =
          headers.get(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER));
      if (token != null) {
        request.header("Authorization", token);
      }
      if (options.getDeadline() != null) {
        long millis = options.getDeadline().timeRemaining(TimeUnit.MILLISECONDS);
        request.header("grpc-timeout", Math.max(0, millis) + "m");
      }
      HttpResponse<InputStream> response = http.open(request);
      try (InputStream open = response.body()) {
        body = open;
        wire.read(
            response,
            (Message) method.parseResponse(InputStream.nullInputStream()),
            received -> {
              asked.acquire();
              callbacks.execute(() -> listener.onMessage((R) received));
            });
      }
    }
  }
}
