package io.routestream.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Message;
import com.google.protobuf.util.Durations;
import com.google.protobuf.util.JsonFormat;
import com.google.rpc.BadRequest;
import io.grpc.MethodDescriptor;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.StopSolveRequest;
import io.routestream.v1.WatchSolveRequest;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** A client of the routes under /v1, which takes streams as server-sent events. */
final class JsonWire implements HttpChannel.Wire {
  private static final String EVENTS = "text/event-stream";
  private static final JsonFormat.Parser PARSER =
      JsonFormat.parser()
          .usingTypeRegistry(
              JsonFormat.TypeRegistry.newBuilder().add(BadRequest.getDescriptor()).build());

  @Override
  public HttpRequest.Builder request(
      HttpCaller http, MethodDescriptor<?, ?> method, Message request) throws IOException {
    byte[] body = JsonFormat.printer().print(request).getBytes(UTF_8);
    byte[] none = {};
    return switch (method.getBareMethodName()) {
      case "Solve" -> http.request("POST", "/v1/solve", body, "Accept", EVENTS);
      case "Evaluate" -> http.request("POST", "/v1/evaluate", body);
      case "StartSolve" -> http.request("POST", "/v1/solves", body);
      case "ListSolves" -> http.request("GET", path((ListSolvesRequest) request), none);
      case "GetSolve" -> http.request("GET", path((GetSolveRequest) request), none);
      case "WatchSolve" -> http.request("GET", path((WatchSolveRequest) request), none);
      case "StopSolve" ->
          http.request(
              "POST", "/v1/solves/" + ((StopSolveRequest) request).getSolveId() + "/stop", none);
      case "ReviseSolve" ->
          http.request(
              "POST",
              "/v1/solves/" + ((ReviseSolveRequest) request).getSolveId() + "/revise",
              body);
      default -> throw new AssertionError("no route for " + method);
    };
  }

  @Override
  public void read(HttpResponse<InputStream> response, Message prototype, HttpChannel.Sink sink)
      throws IOException, InterruptedException {
    if (!response.headers().firstValue("Content-Type").orElseThrow().equals(EVENTS)) {
      String body = new String(response.body().readAllBytes(), UTF_8);
      if (response.statusCode() != 200) {
        throw refusal(body);
      }
      sink.accept(parse(body, prototype));
      return;
    }
    BufferedReader lines = new BufferedReader(new InputStreamReader(response.body(), UTF_8));
    boolean error = false;
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      error |= line.equals("event: error");
      if (line.startsWith("data: ")) {
        String data = line.substring("data: ".length());
        if (error) {
          throw refusal(data);
        }
        sink.accept(parse("{\"update\":" + data + "}", prototype));
      }
    }
  }

  private static String path(ListSolvesRequest request) {
    return "/v1/solves?pageSize=%d&pageToken=%s"
        .formatted(request.getPageSize(), request.getPageToken());
  }

  private static String path(GetSolveRequest request) {
    return "/v1/solves/%s?summaryOnly=%b&include_history=%b&includeProblem=%b&includeStart=%b"
        .formatted(
            request.getSolveId(),
            request.getSummaryOnly(),
            request.getIncludeHistory(),
            request.getIncludeProblem(),
            request.getIncludeStart());
  }

  private static String path(WatchSolveRequest request) {
    String path =
        "/v1/solves/%s/events?stream.summariesOnly=%b"
            .formatted(request.getSolveId(), request.getStream().getSummariesOnly());
    return request.getStream().hasMinInterval()
        ? path + "&stream.minInterval=" + Durations.toString(request.getStream().getMinInterval())
        : path;
  }

  private static StatusRuntimeException refusal(String json) throws IOException {
    return StatusProto.toStatusRuntimeException(
        (com.google.rpc.Status) parse(json, com.google.rpc.Status.getDefaultInstance()));
  }

  private static Message parse(String json, Message prototype) throws IOException {
    Message.Builder message = prototype.newBuilderForType();
    PARSER.merge(json, message);
    return message.build();
  }
}
