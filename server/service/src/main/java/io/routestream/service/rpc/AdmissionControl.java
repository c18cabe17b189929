package io.routestream.service.rpc;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServerStreamTracer;
import io.routestream.service.engine.FairShare;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.ParseQueue;
import io.routestream.service.engine.Refusals;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Admits calls by the memory that their messages need, before those are buffered or parsed. */
public final class AdmissionControl extends ServerStreamTracer.Factory {
  /** Bounds the memory that calls take whatever their messages are. */
  private static final int MOST_CALLS = 16_384;

  private final Rules rules;
  private final ParseQueue parsing;
  private final Executor executor;
  private final ScheduledExecutorService timer;
  private final FairShare calls = new FairShare(MOST_CALLS, MOST_CALLS);

  /**
   * What a call's messages may take.
   *
   * @param messageBytes the largest request, compressed or not
   * @param transferTime the longest that a request may take to arrive, or a call's end to be read
   * @param heap for requests while they are parsed and checked
   * @param receiving for the transport's buffers of requests
   * @param sending for the transport's buffers of responses that have not been read
   */
  public record Rules(
      int messageBytes,
      Duration transferTime,
      MemoryBudget heap,
      MemoryBudget receiving,
      MemoryBudget sending) {}

  /** {@code executor} goes on with a call that has waited in the queue. */
  public AdmissionControl(
      Rules rules, ParseQueue parsing, Executor executor, ScheduledExecutorService timer) {
    this.parsing = parsing;
    this.executor = executor;
    this.rules = rules;
    this.timer = timer;
  }

  @Override
  public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
    return new RequestByteCounter();
  }

  /** The service, admitted. Any other on the same server gets only small requests. */
  ServerServiceDefinition guard(ServerServiceDefinition service) {
    return ServerInterceptors.intercept(
        ServerInterceptors.useInputStreamMessages(service),
        new ServerInterceptor() {
          @Override
          @SuppressWarnings("unchecked") // useInputStreamMessages made both types InputStream
          public <Q, R> ServerCall.Listener<Q> interceptCall(
              ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
            return (ServerCall.Listener<Q>)
                admit(
                    (ServerCall<InputStream, InputStream>) call,
                    headers,
                    (ServerCallHandler<InputStream, InputStream>) next);
          }
        });
  }

  /** Waits until no admitted call is open, or the time is up. */
  synchronized void awaitIdle(Duration time) throws InterruptedException {
    long end = System.nanoTime() + time.toNanos();
    while (calls.total() > 0 && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
  }

  private ServerCall.Listener<InputStream> admit(
      ServerCall<InputStream, InputStream> call,
      Metadata headers,
      ServerCallHandler<InputStream, InputStream> next) {
    String caller = Authentication.caller().name();
    long places = calls.tryTake(caller, 1) ? 1 : 0;
    AdmittedCall admitted =
        new AdmittedCall(call, caller, rules, timer, () -> leave(caller, places));
    if (places == 0) {
      admitted.refuse(Refusals.busy("the server has too many calls open; try again shortly"));
    }
    return admitted.start(
        headers, next, (work, bytes) -> parsing.run(caller, bytes, executor, work));
  }

  private synchronized void leave(String caller, long places) {
    calls.giveBack(caller, places);
    if (calls.total() == 0) {
      notifyAll();
    }
  }
}
