package io.routestream.service.rpc;

import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.StatusRuntimeException;
import io.routestream.service.access.Access;
import io.routestream.service.access.Caller;
import java.util.Objects;

/** Finds out who is calling, or ends the call before any of its request is read. */
final class Authentication implements ServerInterceptor {
  private static final Context.Key<Caller> CALLER = Context.key("caller");
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private final Access access;

  Authentication(Access access) {
    this.access = access;
  }

  /** The caller of the current call. */
  static Caller caller() {
    return Objects.requireNonNull(CALLER.get(), "the call was not authenticated");
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    Caller caller;
    try {
      caller =
          access.identify(
              call.getAttributes().get(Grpc.TRANSPORT_ATTR_SSL_SESSION),
              headers.get(AUTHORIZATION));
    } catch (StatusRuntimeException refusal) {
      call.close(refusal.getStatus(), new Metadata());
      return new ServerCall.Listener<>() {};
    }
    return Contexts.interceptCall(Context.current().withValue(CALLER, caller), call, headers, next);
  }
}
