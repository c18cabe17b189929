package io.routestream.service.dashboard;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.Durations;
import com.google.rpc.BadRequest;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.BadInput;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.solves.Solves;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.StartSolveResponse;
import java.io.IOException;
import java.util.stream.Collectors;

/** What the page does with the files that a user gives it, always as the caller. */
final class FilesApi {
  private static final int LONGEST_DISPLAY_NAME = 128;

  private final Solves solves;
  private final SolvesApi plans;
  private final MemoryBudget heap;
  private final PageSetup setup;

  FilesApi(Solves solves, SolvesApi plans, MemoryBudget heap, PageSetup setup) {
    this.solves = solves;
    this.plans = plans;
    this.heap = heap;
    this.setup = setup;
  }

  void read(Call call) {
    receive(call, upload -> call.reply(new ReadingJson(upload)::writeTo));
  }

  void solve(Call call) {
    receive(
        call,
        upload ->
            call.reply(StartSolveResponse.newBuilder().setSolve(start(call, upload)).build()));
  }

  void download(Call call) {
    receive(call, upload -> plans.download(call, upload.read()));
  }

  private void receive(Call call, Call.Writing<Upload> use) {
    Form form = new Form(call.exchange().parameters());
    call.exchange()
        .readBody(
            setup.mostUploadBytes(),
            body -> {
              try (MemoryBudget.Lease memory = heap.lease()) {
                use.accept(Upload.of(body, form, setup.roads() != null, memory));
              } catch (BadInput bad) {
                throw invalid(String.valueOf(bad.getMessage()));
              }
            });
  }

  private Solve start(Call call, Upload upload) throws IOException {
    ProblemFile file = upload.read();
    StartSolveRequest request = request(file.request(), upload);
    Context inheriting = Context.current().withValue(MemoryBudget.REQUEST_LEASE, upload.memory());
    Context outer = inheriting.attach();
    try {
      return solves.start(call.caller(), request);
    } catch (StatusRuntimeException refusal) {
      throw reworded(refusal, file);
    } finally {
      inheriting.detach(outer);
    }
  }

  private static StartSolveRequest request(SolveRequest read, Upload upload) {
    StartSolveRequest.Builder request =
        StartSolveRequest.newBuilder()
            .setProblem(read.getProblem())
            .setOptions(read.getOptions())
            .setDisplayName(read.getDisplayName());
    if (read.hasStart()) {
      request.setStart(read.getStart());
    }
    if (read.getDisplayName().isEmpty()) {
      int[] name =
          upload.files().problem().name().codePoints().limit(LONGEST_DISPLAY_NAME).toArray();
      request.setDisplayName(new String(name, 0, name.length));
    }
    Integer seconds = upload.form().count("time-limit");
    if (seconds != null) {
      request.getOptionsBuilder().setTimeLimit(Durations.fromSeconds(seconds));
    }
    return request.build();
  }

  /** The user has never seen the request, so its faults are put in the file's terms. */
  private static StatusRuntimeException reworded(StatusRuntimeException refusal, ProblemFile file)
      throws InvalidProtocolBufferException {
    com.google.rpc.Status status = StatusProto.fromThrowable(refusal);
    if (status == null
        || status.getDetailsCount() == 0
        || !status.getDetails(0).is(BadRequest.class)) {
      return refusal;
    }
    return invalid(
        status.getDetails(0).unpack(BadRequest.class).getFieldViolationsList().stream()
            .map(fault -> file.rewordFault(fault.getField(), withoutFlags(fault.getDescription())))
            .collect(Collectors.joining("; ")));
  }

  private static String withoutFlags(String description) {
    return description.replaceAll("raise --[a-z-]+", "ask the server's operator to raise it");
  }

  private static StatusRuntimeException invalid(String message) {
    return Status.INVALID_ARGUMENT.withDescription(message).asRuntimeException();
  }
}
