package io.routestream.service.rpc;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.request.InvalidRequest;
import java.util.concurrent.CompletionException;
import org.slf4j.LoggerFactory;

/** Turns what a call threw into what its caller is told. */
final class Failures {
  private Failures() {}

  static StatusRuntimeException forCaller(Throwable failure) {
    if (failure instanceof CompletionException && failure.getCause() != null) {
      return forCaller(failure.getCause());
    }
    if (failure instanceof StatusRuntimeException refusal) {
      return refusal;
    }
    if (failure instanceof InvalidRequest invalid) {
      return invalid.toStatus();
    }
    LoggerFactory.getLogger(Failures.class).error("call failed", failure);
    return Status.INTERNAL.withDescription("the server failed: " + failure).asRuntimeException();
  }
}
