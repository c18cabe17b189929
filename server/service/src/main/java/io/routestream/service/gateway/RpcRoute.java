package io.routestream.service.gateway;

import com.google.protobuf.Message;
import io.grpc.MethodDescriptor;
import io.routestream.v1.RoutingServiceGrpc;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An RPC at a path. A POST takes its request from the body, and a GET from the query.
 *
 * @param path where {@link #ID} stands for the request's solve_id
 * @param summary for the OpenAPI description
 */
record RpcRoute(
    String method, String path, MethodDescriptor<?, ?> rpc, Answer answer, String summary) {
  static final String ID = "{solveId}";

  static final List<RpcRoute> ALL =
      List.of(
          new RpcRoute(
              "POST",
              "/v1/solve",
              RoutingServiceGrpc.getSolveMethod(),
              Answer.LAST_UPDATE_OR_EVENTS,
              "Solves for as long as the caller listens."),
          post("/v1/evaluate", RoutingServiceGrpc.getEvaluateMethod(), "Checks a problem or plan."),
          post("/v1/solves", RoutingServiceGrpc.getStartSolveMethod(), "Starts a solve."),
          get("/v1/solves", RoutingServiceGrpc.getListSolvesMethod(), "Lists solves."),
          get("/v1/solves/{solveId}", RoutingServiceGrpc.getGetSolveMethod(), "Gives a solve."),
          new RpcRoute(
              "GET",
              "/v1/solves/{solveId}/events",
              RoutingServiceGrpc.getWatchSolveMethod(),
              Answer.EVENTS,
              "Follows a solve to its end."),
          new RpcRoute(
              "POST",
              "/v1/solves/{solveId}/ticket",
              RoutingServiceGrpc.getGetSolveMethod(),
              Answer.TICKET,
              "Gives a ticket with which an EventSource can follow a solve."),
          post(
              "/v1/solves/{solveId}/revise",
              RoutingServiceGrpc.getReviseSolveMethod(),
              "Gives a solve a new problem and start."),
          post(
              "/v1/solves/{solveId}/stop",
              RoutingServiceGrpc.getStopSolveMethod(),
              "Ends a solve."));

  /** What a successful response holds. */
  enum Answer {
    RESPONSE,
    EVENTS,
    LAST_UPDATE_OR_EVENTS,
    /** For the solve that the RPC found. */
    TICKET
  }

  static Message requestOf(MethodDescriptor<?, ?> rpc) {
    return prototype(rpc.getRequestMarshaller());
  }

  static Message responseOf(MethodDescriptor<?, ?> rpc) {
    return prototype(rpc.getResponseMarshaller());
  }

  boolean hasId() {
    return path.contains(ID);
  }

  /** Its group, if it has one, is the id. */
  Matcher match(String requested) {
    return Pattern.compile(path.replace(ID, "([^/]+)")).matcher(requested);
  }

  private static RpcRoute get(String path, MethodDescriptor<?, ?> rpc, String summary) {
    return new RpcRoute("GET", path, rpc, Answer.RESPONSE, summary);
  }

  private static RpcRoute post(String path, MethodDescriptor<?, ?> rpc, String summary) {
    return new RpcRoute("POST", path, rpc, Answer.RESPONSE, summary);
  }

  private static Message prototype(MethodDescriptor.Marshaller<?> marshaller) {
    Object prototype = ((MethodDescriptor.PrototypeMarshaller<?>) marshaller).getMessagePrototype();
    return (Message) Objects.requireNonNull(prototype);
  }
}
