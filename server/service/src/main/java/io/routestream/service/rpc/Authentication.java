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
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** Finds out who is calling, or ends the call before any of its request is read. */
final class Authentication implements ServerInterceptor {
  private static final Context.Key<Caller> CALLER = Context.key("caller");
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  private final Identifier identifier;

  /** Throws UNAUTHENTICATED for a caller who may not get in. */
  interface Identifier {
    Caller identify(@Nullable SSLSession session, Metadata headers);
  }

  Authentication(Access access) {
    this((session, headers) -> access.identify(session, headers.get(AUTHORIZATION)));
  }

  Authentication(Identifier identifier) {
    this.identifier = identifier;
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
          identifier.identify(call.getAttributes().get(Grpc.TRANSPORT_ATTR_SSL_SESSION), headers);
    } catch (StatusRuntimeException refusal) {
      call.close(refusal.getStatus(), new Metadata());
      return new ServerCall.Listener<>() {};
    }
    return Contexts.interceptCall(Context.current().withValue(CALLER, caller), call, headers, next);
  }
}
