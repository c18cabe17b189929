package io.routestream.service.gateway;

import com.google.common.base.Ascii;
import com.google.gson.JsonObject;
import com.google.protobuf.ByteString;
import com.google.protobuf.util.Durations;
import com.google.rpc.BadRequest;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.routestream.formats.InputFiles;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.ReadSettings;
import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.input.Setting;
import io.routestream.formats.vroom.PlanMode;
import io.routestream.formats.vroom.PlanReport;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.Refusals;
import io.routestream.service.engine.RoadRefusals;
import io.routestream.service.engine.StatusDetails;
import io.routestream.service.http.Exchange;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Roads;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.Update;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers at /vroom what vroom-express answers at its base URL (its src/index.js, in 2025). */
final class VroomExpress implements Protocol {
  private static final String HEALTH = "/vroom/health";
  private static final Set<String> PATHS = Set.of("/vroom", "/vroom/", HEALTH);
  private static final String TYPE = "application/json; charset=utf-8";

  private static final int INTERNAL_ERROR = 1;
  private static final int INPUT_ERROR = 2;
  private static final int ROUTING_ERROR = 3;
  private static final int TOO_LARGE = 4;

  /** What the file keeps, beside its request, until the reply is written. */
  private static final long KEPT_BYTES_PER_BYTE = 4;

  /** Well within what proxies allow a response's head. */
  private static final int LONGEST_NOTES = 1000;

  private final Gateway.Backend backend;

  private interface Reporting {
    PlanReport report(ByteString response) throws IOException;
  }

  VroomExpress(Gateway.Backend backend) {
    this.backend = backend;
  }

  @Override
  public boolean serves(String path) {
    return PATHS.contains(path);
  }

  @Override
  public void answer(Exchange exchange) {
    if (exchange.path().equals(HEALTH)) {
      if (Protocol.requireMethod(exchange, "GET")) {
        exchange.sendSmall(backend.ready().getAsBoolean() ? 200 : 500, TYPE, ByteString.EMPTY);
      }
    } else if (Protocol.requireMethod(exchange, "POST")) {
      RpcCall call = new RpcCall(backend.port(), exchange, RoutingServiceGrpc.getSolveMethod());
      Caller caller = exchange.caller(backend.access());
      exchange.readBody(
          Long.MAX_VALUE, body -> refusingBadInput(body, it -> start(exchange, call, caller, it)));
    }
  }

  @Override
  public void refuse(Exchange exchange, StatusRuntimeException refusal) {
    Status status = refusal.getStatus();
    int http = exchange.codeOf(refusal);
    int code =
        switch (status.getCode()) {
          case INVALID_ARGUMENT, UNIMPLEMENTED, UNAUTHENTICATED, PERMISSION_DENIED -> INPUT_ERROR;
          case RESOURCE_EXHAUSTED -> http == 413 ? TOO_LARGE : INTERNAL_ERROR;
          default -> INTERNAL_ERROR;
        };
    if (RoadRefusals.isCauseOf(StatusProto.fromStatusAndTrailers(status, refusal.getTrailers()))) {
      code = ROUTING_ERROR;
      http = 500;
    }
    JsonObject reply = new JsonObject();
    reply.addProperty("code", code);
    reply.addProperty(
        "error", Objects.requireNonNullElse(status.getDescription(), "Internal error"));
    exchange.sendSmall(http, TYPE, ByteString.copyFromUtf8(reply + "\n"));
  }

  private void start(Exchange exchange, RpcCall call, Caller caller, ByteString body) {
    MemoryBudget.Lease parsing = JsonMemoryEstimate.lease(body, exchange.heap());
    try (parsing) {
      VroomOptions options = VroomOptions.of(body);
      ProblemFile file = read(body);
      SolveRequest request = file.request();
      int tasks = request.getProblem().getStopsCount();
      if (tasks > backend.limits().stops()) {
        throw Refusals.tooLarge(
            "Too many locations (%d); this server's --max-stops is %d"
                .formatted(tasks, backend.limits().stops()));
      }
      MemoryBudget.Lease kept = exchange.heap().lease();
      exchange.onEnd(kept::close);
      kept.growTo(request.getSerializedSize() + body.size() * KEPT_BYTES_PER_BYTE);
      exchange.refuseWith(refusal -> refuse(exchange, inTermsOf(file, refusal)));
      if (file.asksForPlanMode()) {
        PlanMode planMode = file.planMode();
        call.start(
            caller,
            RoutingServiceGrpc.getEvaluateMethod(),
            planMode.measurement().toByteString(),
            reply(exchange, file, verdict -> planMode.report(EvaluateResponse.parseFrom(verdict))));
      } else {
        SolveRequest.Builder solve = request.toBuilder().setDisplayName("VROOM request");
        solve.setOptions(options.forSolve(tasks, backend.limits().threads()));
        solve.getStreamBuilder().setSummariesOnly(true);
        call.start(
            caller,
            RoutingServiceGrpc.getSolveMethod(),
            solve.build().toByteString(),
            reply(exchange, file, VroomExpress::report));
      }
    }
  }

  private ProblemFile read(ByteString body) {
    ReadSettings settings =
        ReadSettings.NONE.withRoadsIfUsable(backend.roads() ? Roads.getDefaultInstance() : null);
    InputFiles files = InputFiles.of(new NamedBytes("request", body.toByteArray()));
    return ProblemFile.read(files, settings, Setting::key).forFormat(PlanFormat.VROOM);
  }

  private RpcCall.Relay reply(Exchange exchange, ProblemFile file, Reporting reporting) {
    Exchange.Continuation<ByteString> send =
        response -> {
          try (MemoryBudget.Lease parsed = exchange.heap().lease()) {
            parsed.growTo(response.size() * MessageJson.PARSED_BYTES_PER_BYTE);
            PlanReport report = reporting.report(response);
            addNotes(exchange, file, report);
            exchange.send(200, TYPE, out -> file.write(report, PlanFormat.VROOM, out));
          }
        };
    return RpcCall.last(response -> refusingBadInput(response, send));
  }

  /** VROOM's reply has no place for them, and they say such things as that lines are straight. */
  private static void addNotes(Exchange exchange, ProblemFile file, PlanReport report) {
    String notes =
        Stream.of(file.warnings(), file.warnings(report.plan()), file.notes())
            .flatMap(List::stream)
            .collect(Collectors.joining(" "))
            .replaceAll("[^ -~]", "?");
    if (!notes.isEmpty()) {
      exchange.setHeader("RouteStream-Notes", Ascii.truncate(notes, LONGEST_NOTES, "..."));
    }
  }

  private static PlanReport report(ByteString response) throws IOException {
    Update last = SolveResponse.parseFrom(response).getUpdate();
    return new PlanReport(last.getPlan(), Duration.ofNanos(Durations.toNanos(last.getElapsed())));
  }

  /** The service names the API's fields, which the caller has never seen. */
  private static StatusRuntimeException inTermsOf(
      ProblemFile file, StatusRuntimeException refusal) {
    return StatusDetails.find(refusal, BadRequest.class)
        .map(
            faults ->
                faults.getFieldViolationsList().stream()
                    .map(fault -> file.rewordFault(fault.getField(), fault.getDescription()))
                    .collect(Collectors.joining("; ")))
        .map(words -> refusal.getStatus().withDescription(words).asRuntimeException())
        .orElse(refusal);
  }

  private static void refusingBadInput(ByteString bytes, Exchange.Continuation<ByteString> step)
      throws IOException {
    try {
      step.accept(bytes);
    } catch (BadInput bad) {
      throw MessageJson.invalid(bad);
    }
  }
}
