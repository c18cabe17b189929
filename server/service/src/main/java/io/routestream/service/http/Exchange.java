package io.routestream.service.http;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.access.Access;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.ParseQueue;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.net.ssl.SSLSession;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/**
 * One request and its response. No method waits for the network: what has to wait is given as a
 * later step, which runs on a worker. Whatever a step throws becomes the response. Any thread may
 * call, one at a time.
 */
@SuppressWarnings("FutureReturnValueIgnored") // each stage hands its failure to the exchange
public final class Exchange {
  static final String CHALLENGE = "WWW-Authenticate";

  private final Request request;
  private final Response response;
  private final Callback callback;
  private final EndPoint socket;
  private final ResponseBody responseBody;
  private final HangUpWatch hangUps;
  private final AtomicBoolean over = new AtomicBoolean();
  private final CompletableFuture<Void> end = new CompletableFuture<>();
  private volatile Transfers transfers;
  private volatile String callerName = "";
  private volatile Consumer<StatusRuntimeException> refusals = this::refuseInText;
  private volatile @Nullable RequestBody requestBody;
  private volatile @Nullable Status refused;
  private volatile boolean begun;
  private volatile boolean answered;
  private volatile boolean stillUploading;

  /** A piece of work towards the response. */
  public interface Continuation<T> {
    void accept(T value) throws IOException;
  }

  Exchange(Request request, Response response, Callback callback, Transfers transfers) {
    this.request = request;
    this.response = response;
    this.callback = callback;
    this.transfers = transfers;
    socket = request.getConnectionMetaData().getConnection().getEndPoint();
    responseBody = new ResponseBody(response, transfers, this::abort);
    hangUps = new HangUpWatch(socket, this::abort);
  }

  public String method() {
    return request.getMethod();
  }

  /** Decoded. */
  public String path() {
    return Objects.requireNonNullElse(request.getHttpURI().getDecodedPath(), "");
  }

  public @Nullable String header(String name) {
    return request.getHeaders().get(name);
  }

  /** The query's parameters, decoded. */
  public Map<String, String[]> parameters() {
    try {
      return Request.extractQueryParameters(request).toStringArrayMap();
    } catch (RuntimeException malformed) {
      throw Status.INVALID_ARGUMENT
          .withDescription("the query is not percent-encoded UTF-8")
          .asRuntimeException();
    }
  }

  public Optional<String> parameter(String name) {
    return Optional.ofNullable(parameters().get(name)).map(values -> values[0]);
  }

  public @Nullable SSLSession tlsSession() {
    EndPoint.SslSessionData tls = socket.getSslSessionData();
    return tls == null ? null : tls.sslSession();
  }

  /** Who is calling, or else UNAUTHENTICATED. The exchange is charged to that caller. */
  public Caller caller(Access access) {
    return chargeTo(access.identify(tlsSession(), header("Authorization")));
  }

  /** From now on, the exchange's memory and parsing count against this caller's share. */
  public Caller chargeTo(Caller caller) {
    callerName = caller.name();
    transfers = transfers.chargedTo(callerName);
    return caller;
  }

  /** The heap's budget, for work on behalf of the exchange's caller. */
  public MemoryBudget heap() {
    return transfers.heap();
  }

  /**
   * Reads the body, and inflates it if it is gzip. It counts against the heap's budget until {@code
   * then} returns. It may be as large as {@code limit} and the server's own limit allow.
   */
  public void readBody(long limit, Continuation<ByteString> then) {
    long most = Math.min(limit, transfers.bodyBytes());
    boolean gzip = Gzip.isNamedBy(header("Content-Encoding"));
    RequestBody body = new RequestBody(request, most, transfers);
    requestBody = body;
    CompletableFuture<LeasedBuffer> arrival = body.read();
    onEnd(body::release);
    Continuation<LeasedBuffer> use =
        received -> {
          try (received;
              LeasedBuffer whole = gzip ? inflate(received.bytes(), most) : received) {
            then.accept(whole.bytes());
          }
        };
    after(
        arrival,
        received -> {
          long bytes = gzip ? ParseQueue.LARGE_BYTES : received.size();
          transfers
              .parsing()
              .run(callerName, bytes, transfers.workers(), () -> attempt(received, use));
        });
  }

  /** Inflates gzip within the limits of a body. */
  public LeasedBuffer inflate(ByteString compressed, long limit) {
    return Gzip.inflate(compressed, Math.min(limit, transfers.bodyBytes()), transfers.heap());
  }

  /** Takes the next step once the stage has completed, or refuses with its failure. */
  public <T> void after(CompletionStage<T> stage, Continuation<T> then) {
    stage.whenCompleteAsync(
        (value, failure) -> {
          if (failure == null) {
            attempt(value, then);
          } else {
            fail(failure);
          }
        },
        transfers.workers());
  }

  /** Takes a step on this thread, unless the response is complete or its caller has gone. */
  public <T> void attempt(T value, Continuation<T> step) {
    try {
      if (!answered) {
        step.accept(value);
      }
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      fail(failure);
    }
  }

  /** Ends the exchange as soon as its caller hangs up. Only after the body has been read. */
  public void watchForHangUp() {
    hangUps.start();
  }

  /** Runs the action when the exchange is over, however that comes about. */
  public void onEnd(Runnable action) {
    end.thenRun(action);
  }

  public void setHeader(String name, String value) {
    response.getHeaders().put(name, value);
  }

  public void text(int code, String line) {
    sendSmall(code, "text/plain; charset=utf-8", ByteString.copyFromUtf8(line + "\n"));
  }

  /** Answers with what {@code body} writes, which counts against the heap's budget until read. */
  public void send(int code, String contentType, Continuation<OutputStream> body)
      throws IOException {
    LeasedBuffer buffer = new LeasedBuffer(transfers.heap());
    onEnd(buffer::close);
    body.accept(buffer);
    sendSmall(code, contentType, buffer.bytes());
  }

  /** Answers outside the budget, and so also when memory is full: for errors and shared bytes. */
  public void sendSmall(int code, String contentType, ByteString body) {
    begin(code, contentType);
    response.getHeaders().put(HttpHeader.CONTENT_LENGTH, body.size());
    finish(body);
  }

  /** Sets the head of a response whose body is written in parts. Later calls do nothing. */
  public void begin(int code, String contentType) {
    if (!begun) {
      response.setStatus(code);
      setHeader("Content-Type", contentType);
    }
  }

  public boolean hasBegun() {
    return begun;
  }

  /** Writes a part, within the heap's budget, and runs {@code then} once the socket has it. */
  public void write(ByteString part, Runnable then) {
    MemoryBudget.Lease memory = transfers.heap().lease();
    memory.growTo(part.size());
    if (!begun) {
      // Keeps an nginx in front from gathering the parts, however it is set up.
      setHeader("X-Accel-Buffering", "no");
    }
    begun = true;
    responseBody
        .write(part, false)
        .whenComplete(
            (nothing, failure) -> {
              memory.close();
              (failure == null ? then : (Runnable) this::abort).run();
            });
  }

  /** Writes the last part, after those before it. */
  public void finish(ByteString part) {
    begun = true;
    answered = true;
    hangUps.stop();
    boolean reusable = !hangUps.discardedInput() && !bodyTimedOut();
    responseBody
        .write(part, true)
        .whenComplete(
            (nothing, failure) -> {
              if (failure != null || !reusable) {
                abort();
              } else if (stillUploading) {
                discardUpload();
              } else if (over.compareAndSet(false, true)) {
                end.complete(null);
                callback.succeeded();
              }
            });
  }

  /** OK, the refusal, or CANCELLED if there has been no response. */
  public Status outcome() {
    return Objects.requireNonNullElse(refused, begun ? Status.OK : Status.CANCELLED);
  }

  /** Has refusals sent by {@code format} from now on, in place of plain text. */
  public void refuseWith(Consumer<StatusRuntimeException> format) {
    refusals = format;
  }

  /** The HTTP code of a refusal. If trying again may help, the response is made to say when. */
  public int codeOf(StatusRuntimeException refusal) {
    Status.Code code = refusal.getStatus().getCode();
    Optional<Long> delay = HttpCodes.retrySeconds(refusal);
    delay.ifPresent(seconds -> setHeader("Retry-After", Long.toString(seconds)));
    if (code == Status.Code.UNAUTHENTICATED && !response.getHeaders().contains(CHALLENGE)) {
      setHeader(CHALLENGE, "Bearer realm=\"RouteStream\"");
    }
    if (code == Status.Code.RESOURCE_EXHAUSTED && delay.isEmpty() && requestBody != null) {
      return 413;
    }
    return code == Status.Code.DEADLINE_EXCEEDED && bodyTimedOut() ? 408 : HttpCodes.of(code);
  }

  void refuseInText(StatusRuntimeException refusal) {
    Status status = refusal.getStatus();
    text(
        codeOf(refusal),
        Objects.requireNonNullElse(status.getDescription(), status.getCode().name()));
  }

  private void fail(Throwable failure) {
    if (failure instanceof CompletionException && failure.getCause() != null) {
      fail(failure.getCause());
    } else if (failure instanceof EofException) {
      abort();
    } else if (!answered) {
      StatusRuntimeException refusal = HttpCodes.refusalFor(failure);
      refused = refusal.getStatus();
      stillUploading = !begun && !bodyTimedOut() && !request.consumeAvailable();
      try {
        refusals.accept(refusal);
      } finally {
        if (!answered) {
          abort();
        }
      }
    }
  }

  /**
   * Many clients read nothing until they have sent everything, and closing the socket would cost
   * them the refusal. The connection now counts as idle, which limits how long this goes on.
   */
  private void discardUpload() {
    end.complete(null);
    hangUps.start();
  }

  private boolean bodyTimedOut() {
    RequestBody body = requestBody;
    return body != null && body.timedOut();
  }

  private void abort() {
    if (over.compareAndSet(false, true)) {
      answered = true;
      hangUps.stop();
      socket.close();
      end.complete(null);
      callback.failed(new EofException());
    }
  }
}
