package io.routestream.service.gateway;

import com.google.protobuf.ByteString;
import io.grpc.ClientCall;
import io.grpc.Deadline;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.RequestRules;
import io.routestream.service.http.Exchange;
import io.routestream.service.rpc.InProcessPort;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The gRPC call behind an exchange. It is cancelled when the exchange ends, and it is asked for a
 * message only when the one before has left, so the service sees a slow reader for what it is.
 */
final class RpcCall {
  static final String TIMEOUT_HEADER = "grpc-timeout";
  static final Pattern TIMEOUT = Pattern.compile("^([0-9]{1,8})([HMSmun])$");

  private static final Map<String, TimeUnit> UNITS =
      Map.of(
          "H", TimeUnit.HOURS,
          "M", TimeUnit.MINUTES,
          "S", TimeUnit.SECONDS,
          "m", TimeUnit.MILLISECONDS,
          "u", TimeUnit.MICROSECONDS,
          "n", TimeUnit.NANOSECONDS);

  private final InProcessPort port;
  private final Exchange exchange;
  private final @Nullable Deadline deadline;
  private volatile boolean started;

  /** Turns a call's messages into a response. Its methods are called one at a time. */
  interface Relay {
    /** Runs {@code more} once there is room for another message. */
    void message(ByteString message, Runnable more) throws IOException;

    /** The call has ended OK. Any other end goes to the protocol, as a refusal. */
    void end() throws IOException;
  }

  /** Made as the request's head arrives. If it is never started, it counts as a call of the RPC. */
  RpcCall(InProcessPort port, Exchange exchange, MethodDescriptor<?, ?> rpc) {
    this.port = port;
    this.exchange = exchange;
    exchange.onEnd(
        () -> {
          if (!started) {
            port.countUnstarted(rpc, exchange.outcome());
          }
        });
    deadline = deadline(exchange.header(TIMEOUT_HEADER));
  }

  /** A relay that has a use for the last message alone. */
  static Relay last(Exchange.Continuation<ByteString> reply) {
    return new Relay() {
      private ByteString last = ByteString.EMPTY;

      @Override
      public void message(ByteString message, Runnable more) {
        last = message;
        more.run();
      }

      @Override
      public void end() throws IOException {
        reply.accept(last);
      }
    };
  }

  /** Only after the request's body has been read. */
  void start(Caller caller, MethodDescriptor<?, ?> rpc, ByteString request, Relay relay) {
    started = true;
    exchange.watchForHangUp();
    ClientCall<ByteString, ByteString> call = port.newCall(rpc, deadline);
    call.start(
        new ClientCall.Listener<>() {
          @Override
          public void onMessage(ByteString message) {
            exchange.attempt(message, it -> relay.message(it, () -> call.request(1)));
          }

          @Override
          public void onClose(Status status, Metadata trailers) {
            exchange.attempt(
                status,
                ending -> {
                  if (!ending.isOk()) {
                    throw forCaller(ending).asRuntimeException(trailers);
                  }
                  relay.end();
                });
          }
        },
        InProcessPort.headers(caller));
    call.request(1);
    call.sendMessage(request);
    call.halfClose();
    exchange.onEnd(() -> call.cancel("the HTTP exchange is over", null));
  }

  /** gRPC's client describes a passed deadline with the state of its channel. */
  private Status forCaller(Status status) {
    return status.getCode() == Status.Code.DEADLINE_EXCEEDED && deadline != null
        ? status.withDescription("the time that " + TIMEOUT_HEADER + " allowed has passed")
        : status;
  }

  private static @Nullable Deadline deadline(@Nullable String header) {
    if (header == null) {
      return null;
    }
    Matcher timeout = TIMEOUT.matcher(header);
    if (!timeout.matches()) {
      throw RequestRules.invalid(
          TIMEOUT_HEADER, "must be a whole number and a unit, such as 500m, 30S, 5M or 1H");
    }
    return Deadline.after(Long.parseLong(timeout.group(1)), UNITS.get(timeout.group(2)));
  }
}
