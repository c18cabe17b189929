package io.routestream.service.gateway;

import com.google.protobuf.ByteString;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.access.Caller;
import io.routestream.service.http.Exchange;
import io.routestream.service.http.Gzip;
import io.routestream.service.http.LeasedBuffer;
import io.routestream.v1.RoutingServiceGrpc;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** gRPC-Web, as gRPC's doc/PROTOCOL-WEB.md has it: binary or base64, of protobuf or JSON. */
final class GrpcWeb implements Protocol {
  private static final String SERVICE = "/" + RoutingServiceGrpc.SERVICE_NAME + "/";
  private static final Pattern CONTENT_TYPE =
      Pattern.compile("application/grpc-web(-text)?(\\+proto|\\+json)? *(;.*)?");

  private final Gateway.Backend backend;
  private final MessageJson json;

  /** A request's content type, which its response shares. */
  private record WebFormat(boolean text, boolean json) {
    static @Nullable WebFormat of(Exchange exchange) {
      String type = Objects.requireNonNullElse(exchange.header("Content-Type"), "");
      Matcher parts = CONTENT_TYPE.matcher(type.toLowerCase(Locale.ROOT));
      return parts.matches()
          ? new WebFormat(parts.group(1) != null, "+json".equals(parts.group(2)))
          : null;
    }

    /** Begins the response if need be, and gives a frame as it is to be written. */
    ByteString outgoing(Exchange exchange, ByteString frame) {
      exchange.begin(
          200, "application/grpc-web" + (text ? "-text" : "") + (json ? "+json" : "+proto"));
      return text ? WebFrames.toBase64(frame) : frame;
    }
  }

  GrpcWeb(Gateway.Backend backend, MessageJson json) {
    this.backend = backend;
    this.json = json;
  }

  @Override
  public boolean serves(String path) {
    return path.startsWith(SERVICE);
  }

  @Override
  public void answer(Exchange exchange) {
    if (!Protocol.requireMethod(exchange, "POST")) {
      return;
    }
    WebFormat format = WebFormat.of(exchange);
    if (format == null) {
      Status unsupported =
          Status.UNIMPLEMENTED.withDescription(
              "this path takes gRPC-Web, with Content-Type: application/grpc-web+proto;"
                  + " plain JSON goes to /v1, and gRPC to the other port");
      exchange.sendSmall(
          415, MessageJson.TYPE, MessageJson.status(unsupported.asRuntimeException()));
      return;
    }
    MethodDescriptor<?, ?> rpc = rpcAt(exchange.path());
    RpcCall call = new RpcCall(backend.port(), exchange, rpc);
    Caller caller = exchange.caller(backend.access());
    boolean gzip = Gzip.isNamedBy(exchange.header("grpc-encoding"));
    Exchange.Continuation<ByteString> start =
        request -> call.start(caller, rpc, request, relay(exchange, format, rpc));
    Exchange.Continuation<ByteString> decode =
        !format.json()
            ? start
            : text ->
                json.read(
                    exchange.heap(),
                    text,
                    RpcRoute.requestOf(rpc),
                    request -> start.accept(request.build().toByteString()));
    exchange.readBody(Long.MAX_VALUE, body -> unwrap(exchange, format, gzip, body, decode));
  }

  /** A request from a site that was not named gets HTTP's own 403, as on every other path. */
  @Override
  public void refuse(Exchange exchange, StatusRuntimeException refusal) {
    WebFormat format = WebFormat.of(exchange);
    boolean foreign = refusal.getStatus().getCode() == Status.Code.PERMISSION_DENIED;
    if (format == null || (foreign && !exchange.hasBegun())) {
      exchange.sendSmall(exchange.codeOf(refusal), MessageJson.TYPE, MessageJson.status(refusal));
    } else {
      exchange.finish(format.outgoing(exchange, WebFrames.trailers(refusal)));
    }
  }

  private void unwrap(
      Exchange exchange,
      WebFormat format,
      boolean gzip,
      ByteString body,
      Exchange.Continuation<ByteString> use)
      throws IOException {
    try (LeasedBuffer decoded = new LeasedBuffer(exchange.heap())) {
      ByteString frame = format.text() ? WebFrames.fromBase64(body, decoded) : body;
      ByteString message = WebFrames.content(frame);
      if (!WebFrames.isCompressed(frame)) {
        use.accept(message);
      } else if (gzip) {
        try (LeasedBuffer inflated = exchange.inflate(message, Long.MAX_VALUE)) {
          use.accept(inflated.bytes());
        }
      } else {
        throw Status.INVALID_ARGUMENT
            .withDescription("a compressed message needs the header grpc-encoding: gzip")
            .asRuntimeException();
      }
    }
  }

  private RpcCall.Relay relay(Exchange exchange, WebFormat format, MethodDescriptor<?, ?> rpc) {
    return new RpcCall.Relay() {
      @Override
      public void message(ByteString message, Runnable more) throws IOException {
        ByteString content =
            format.json()
                ? json.print(exchange.heap(), message, RpcRoute.responseOf(rpc))
                : message;
        exchange.write(format.outgoing(exchange, WebFrames.message(content)), more);
      }

      @Override
      public void end() {
        exchange.finish(
            format.outgoing(exchange, WebFrames.trailers(Status.OK.asRuntimeException())));
      }
    };
  }

  private static MethodDescriptor<?, ?> rpcAt(String path) {
    return RoutingServiceGrpc.getServiceDescriptor().getMethods().stream()
        .filter(method -> path.equals("/" + method.getFullMethodName()))
        .findFirst()
        .orElseThrow(
            () ->
                Status.UNIMPLEMENTED
                    .withDescription("the service has no such method")
                    .asRuntimeException());
  }
}
