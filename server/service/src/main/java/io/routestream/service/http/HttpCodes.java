package io.routestream.service.http;

import com.google.rpc.RetryInfo;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.engine.StatusDetails;
import io.routestream.service.request.InvalidRequest;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** How a failure is said in HTTP. */
final class HttpCodes {
  private HttpCodes() {}

  /** A fault of the server is logged, and its caller is told nothing about it. */
  static StatusRuntimeException refusalFor(Throwable failure) {
    if (failure instanceof StatusRuntimeException refusal) {
      return refusal;
    }
    if (failure instanceof InvalidRequest invalid) {
      return invalid.toStatus();
    }
    LoggerFactory.getLogger(HttpCodes.class).error("HTTP request failed", failure);
    return Status.INTERNAL.asRuntimeException();
  }

  /** The mapping that google/rpc/code.proto gives. */
  static int of(Status.Code code) {
    return switch (code) {
      case OK -> 200;
      case INVALID_ARGUMENT, FAILED_PRECONDITION, OUT_OF_RANGE -> 400;
      case UNAUTHENTICATED -> 401;
      case PERMISSION_DENIED -> 403;
      case NOT_FOUND -> 404;
      case ALREADY_EXISTS, ABORTED -> 409;
      case RESOURCE_EXHAUSTED -> 429;
      case CANCELLED -> 499;
      case UNKNOWN, INTERNAL, DATA_LOSS -> 500;
      case UNIMPLEMENTED -> 501;
      case UNAVAILABLE -> 503;
      case DEADLINE_EXCEEDED -> 504;
    };
  }

  /** The refusal's retry delay, rounded up. */
  static Optional<Long> retrySeconds(StatusRuntimeException refusal) {
    return StatusDetails.find(refusal, RetryInfo.class)
        .map(RetryInfo::getRetryDelay)
        .map(delay -> delay.getSeconds() + Integer.signum(delay.getNanos()));
  }
}
