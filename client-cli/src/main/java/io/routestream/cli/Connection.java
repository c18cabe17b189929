package io.routestream.cli;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.rpc.BadRequest;
import com.google.rpc.ErrorInfo;
import com.google.rpc.RetryInfo;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.RoutingServiceGrpc.RoutingServiceBlockingStub;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** A channel to a server, which also puts that server's errors into words. */
final class Connection implements AutoCloseable {
  /** How Netty begins a socket's error, as in "finishConnect(..) failed with error(-111): ". */
  private static final String NATIVE_CALL = "^\\w+\\(\\.\\.\\) failed[^:]*: ";

  private final String name;
  private final ManagedChannel channel;
  private final Runnable afterClose;
  private BinaryOperator<String> faultWords = (field, fault) -> field + ": " + fault;

  Connection(String name, ManagedChannel channel, Runnable afterClose) {
    this.name = name;
    this.channel = channel;
    this.afterClose = afterClose;
  }

  /** From now on, the faults of a refused request are told in the terms of its file. */
  Connection inTermsOf(ProblemFile problem) {
    faultWords = problem::rewordFault;
    return this;
  }

  RoutingServiceBlockingStub stub() {
    return RoutingServiceGrpc.newBlockingStub(channel);
  }

  /** Makes a unary call, and throws a {@link Failure} if it fails. */
  <T> T call(Function<RoutingServiceBlockingStub, T> call) {
    try {
      return call.apply(stub());
    } catch (StatusRuntimeException e) {
      throw explain(e, false);
    }
  }

  /** The wording depends on whether the server had answered this call before. */
  Failure explain(StatusRuntimeException error, boolean answered) {
    Status status = error.getStatus();
    String reason = reason(status);
    if (details(error, ErrorInfo.class).stream()
        .anyMatch(info -> info.getReason().equals("ROADS"))) {
      return failure("no roads: " + reason + " (" + Words.of(status.getCode()) + ")");
    }
    return switch (status.getCode()) {
      case INVALID_ARGUMENT -> refusal(error, reason);
      case NOT_FOUND -> new Failure(Exit.BAD_INPUT, reason);
      case UNAUTHENTICATED ->
          failure(name + " wants a valid token (--token-file or ROUTESTREAM_TOKEN): " + reason);
      case RESOURCE_EXHAUSTED -> failure(name + " has no room: " + reason + retryAdvice(error));
      case UNAVAILABLE, CANCELLED ->
          failure((answered ? "lost the connection to " : "cannot reach ") + name + ": " + reason);
      default ->
          status.getCause() instanceof OutOfMemoryError cause
              ? Failure.of(cause)
              : failure(name + " failed: " + reason + " (" + Words.of(status.getCode()) + ")");
    };
  }

  private static Failure failure(String message) {
    return new Failure(Exit.FAILURE, message);
  }

  /** A status with a cause was made on our side, and its description says little. */
  private static String reason(Status status) {
    Throwable cause = status.getCause();
    String description = Objects.requireNonNullElse(status.getDescription(), "no reason given");
    return cause == null || cause instanceof ClosedChannelException
        ? description.lines().findFirst().orElse("")
        : Failure.reason(cause).replaceFirst(NATIVE_CALL, "");
  }

  private Failure refusal(StatusRuntimeException error, String reason) {
    List<String> faults = new ArrayList<>();
    for (BadRequest request : details(error, BadRequest.class)) {
      for (BadRequest.FieldViolation fault : request.getFieldViolationsList()) {
        faults.add(faultWords.apply(fault.getField(), fault.getDescription()));
      }
    }
    String refused = "the request was refused";
    return faults.size() > 1
        ? new Failure(Exit.BAD_INPUT, refused + ":", faults)
        : new Failure(Exit.BAD_INPUT, refused + ": " + (faults.isEmpty() ? reason : faults.get(0)));
  }

  private static String retryAdvice(StatusRuntimeException error) {
    return details(error, RetryInfo.class).stream()
        .map(retry -> "; try again in " + Words.time(retry.getRetryDelay()))
        .findFirst()
        .orElse("");
  }

  private static <T extends Message> List<T> details(StatusRuntimeException error, Class<T> type) {
    List<T> found = new ArrayList<>();
    try {
      for (Any detail :
          StatusProto.fromStatusAndTrailers(error.getStatus(), error.getTrailers())
              .getDetailsList()) {
        if (detail.is(type)) {
          found.add(detail.unpack(type));
        }
      }
      return found;
    } catch (InvalidProtocolBufferException | IllegalArgumentException e) {
      // The status's own description serves instead.
      return List.of();
    }
  }

  @Override
  public void close() {
    channel.shutdownNow();
    afterClose.run();
  }
}
