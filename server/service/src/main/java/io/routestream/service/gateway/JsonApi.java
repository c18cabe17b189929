package io.routestream.service.gateway;

import com.google.gson.JsonObject;
import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.access.Access;
import io.routestream.service.access.Caller;
import io.routestream.service.access.Ticket;
import io.routestream.service.engine.RequestRules;
import io.routestream.service.http.Exchange;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.stream.Collectors;

/** The routes under /v1. */
final class JsonApi implements Protocol {
  static final String TICKET = "ticket";

  private static final String DESCRIPTION = "/v1/openapi.json";

  private final Gateway.Backend backend;
  private final Access access;
  private final MessageJson json;
  private final ByteString description = ByteString.copyFromUtf8(OpenApi.of(RpcRoute.ALL) + "\n");

  JsonApi(Gateway.Backend backend, MessageJson json) {
    this.backend = backend;
    this.access = backend.access();
    this.json = json;
  }

  @Override
  public boolean serves(String path) {
    return path.startsWith("/v1/");
  }

  @Override
  public void answer(Exchange exchange) {
    String method = exchange.method().equals("HEAD") ? "GET" : exchange.method();
    List<RpcRoute> atPath =
        RpcRoute.ALL.stream().filter(route -> route.match(exchange.path()).matches()).toList();
    for (RpcRoute route : atPath) {
      if (route.method().equals(method)) {
        answer(exchange, route);
        return;
      }
    }
    exchange.caller(access);
    if (!atPath.isEmpty()) {
      Protocol.refuseMethod(
          exchange, atPath.stream().map(RpcRoute::method).collect(Collectors.joining(", ")));
    } else if (!exchange.path().equals(DESCRIPTION)) {
      throw Status.NOT_FOUND
          .withDescription("there is no such route; " + DESCRIPTION + " lists them")
          .asRuntimeException();
    } else if (Protocol.requireMethod(exchange, "GET")) {
      exchange.sendSmall(200, MessageJson.TYPE, description);
    }
  }

  @Override
  public void refuse(Exchange exchange, StatusRuntimeException refusal) {
    if (exchange.hasBegun()) {
      EventStream.fail(exchange, refusal);
    } else {
      exchange.sendSmall(exchange.codeOf(refusal), MessageJson.TYPE, MessageJson.status(refusal));
    }
  }

  private void answer(Exchange exchange, RpcRoute route) {
    RpcCall call = new RpcCall(backend.port(), exchange, route.rpc());
    Matcher path = route.match(exchange.path());
    String id = route.hasId() && path.matches() ? path.group(1) : "";
    Map<String, String[]> query = new HashMap<>(exchange.parameters());
    boolean events = route.answer() == RpcRoute.Answer.EVENTS;
    String[] ticket = events ? query.remove(TICKET) : null;
    Caller caller =
        ticket == null || ticket[0].isEmpty()
            ? exchange.caller(access)
            : exchange.chargeTo(access.redeem(exchange.tlsSession(), ticket[0], id, Instant.now()));
    if (events && EventStream.endIfRead(exchange)) {
      return;
    }
    boolean post = route.method().equals("POST");
    if (post && !query.isEmpty()) {
      throw RequestRules.invalid("query", "a POST takes its fields in the body");
    }
    Exchange.Continuation<Message.Builder> start =
        request -> {
          if (route.hasId()) {
            request.setField(request.getDescriptorForType().findFieldByName("solve_id"), id);
          }
          RpcCall.Relay relay = relay(exchange, route, request);
          call.start(caller, route.rpc(), request.build().toByteString(), relay);
        };
    exchange.readBody(
        Long.MAX_VALUE,
        body ->
            json.read(
                exchange.heap(),
                post ? body : asJson(query),
                RpcRoute.requestOf(route.rpc()),
                start));
  }

  /** It also has the request leave out the plans that the response has no use for. */
  private RpcCall.Relay relay(Exchange exchange, RpcRoute route, Message.Builder request) {
    return switch (route.answer()) {
      case RESPONSE ->
          RpcCall.last(
              response ->
                  send(
                      exchange,
                      json.print(exchange.heap(), response, RpcRoute.responseOf(route.rpc()))));
      case EVENTS -> new EventStream(exchange, json);
      case LAST_UPDATE_OR_EVENTS -> {
        if (Objects.requireNonNullElse(exchange.header("Accept"), "").contains(EventStream.TYPE)) {
          yield new EventStream(exchange, json);
        }
        ((SolveRequest.Builder) request).getStreamBuilder().setSummariesOnly(true);
        yield RpcCall.last(
            response -> send(exchange, json.update(exchange.heap(), response).text()));
      }
      case TICKET -> {
        String id = ((GetSolveRequest.Builder) request).setSummaryOnly(true).getSolveId();
        yield RpcCall.last(found -> sendTicket(exchange, id));
      }
    };
  }

  private void sendTicket(Exchange exchange, String solveId) throws IOException {
    Ticket ticket = access.ticket(exchange.header("Authorization"), solveId, Instant.now());
    JsonObject reply = new JsonObject();
    reply.addProperty(TICKET, ticket.text());
    reply.addProperty("expireTime", ticket.expiry().toString());
    send(exchange, ByteString.copyFromUtf8(reply.toString()));
  }

  private static void send(Exchange exchange, ByteString text) throws IOException {
    exchange.send(
        200,
        MessageJson.TYPE,
        out -> {
          text.writeTo(out);
          out.write('\n');
        });
  }

  /** Turns {@code a.b=true} into {@code {"a": {"b": true}}}. */
  private static ByteString asJson(Map<String, String[]> query) {
    JsonObject request = new JsonObject();
    query.forEach(
        (parameter, values) -> {
          String[] names = parameter.split("\\.", 2);
          String name = names[names.length - 1];
          if (names.length == 2 && !request.has(names[0])) {
            request.add(names[0], new JsonObject());
          }
          var parent = names.length == 2 ? request.get(names[0]) : request;
          if (values.length > 1 || !(parent instanceof JsonObject message) || message.has(name)) {
            throw RequestRules.invalid("query", "a parameter is given twice");
          }
          if (values[0].equals("true") || values[0].equals("false")) {
            message.addProperty(name, Boolean.valueOf(values[0]));
          } else {
            message.addProperty(name, values[0]);
          }
        });
    return ByteString.copyFromUtf8(request.toString());
  }
}
