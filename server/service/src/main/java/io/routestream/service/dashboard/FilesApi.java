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
import io.routestream.formats.input.Shares;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.solves.Solves;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.StartSolveResponse;
import java.io.IOException;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the page does with the files that a user gives it, always as the caller. */
final class FilesApi {
  private static final int LONGEST_DISPLAY_NAME = 128;

  private final Solves solves;
  private final SolvesApi plans;
  private final PageSetup setup;

  FilesApi(Solves solves, SolvesApi plans, PageSetup setup) {
    this.solves = solves;
    this.plans = plans;
    this.setup = setup;
  }

  void read(Call call) {
    receive(
        call, upload -> call.reply(new ReadingJson(upload, plans.baseOf(call, upload))::writeTo));
  }

  /** Revises the solve that the upload goes on from, if that still runs, or else starts one. */
  void solve(Call call) {
    receive(
        call,
        upload -> {
          BaseSolve base = plans.baseOf(call, upload);
          ProblemFile file = upload.withStart(upload.read(), base);
          call.reply(
              StartSolveResponse.newBuilder().setSolve(submit(call, upload, file, base)).build());
        });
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
              try (MemoryBudget.Lease memory = call.exchange().heap().lease()) {
                use.accept(Upload.of(body, form, setup.roads() != null, memory));
              } catch (BadInput bad) {
                throw invalid(String.valueOf(bad.getMessage()));
              }
            });
  }

  private Solve submit(Call call, Upload upload, ProblemFile file, @Nullable BaseSolve base)
      throws IOException {
    StartSolveRequest request = request(file.request(), upload);
    Context inheriting = Context.current().withValue(MemoryBudget.REQUEST_LEASE, upload.memory());
    Context outer = inheriting.attach();
    try {
      Solve revised = base == null ? null : revise(call, base.solve(), request);
      return revised != null ? revised : solves.start(call.caller(), request);
    } catch (StatusRuntimeException refusal) {
      throw reworded(refusal, file);
    } finally {
      inheriting.detach(outer);
    }
  }

  /** Null if the solve has ended, which it may have done a moment ago. */
  private @Nullable Solve revise(Call call, Solve solve, StartSolveRequest changed) {
    if (solve.hasEndTime()) {
      return null;
    }
    ReviseSolveRequest request =
        ReviseSolveRequest.newBuilder()
            .setSolveId(solve.getId())
            .setRevision(solve.getRevision() + 1)
            .setProblem(changed.getProblem())
            .setStart(changed.getStart())
            .build();
    try {
      return solves.revise(call.caller(), request).toCompletableFuture().join();
    } catch (StatusRuntimeException | CompletionException failure) {
      Status status = Status.fromThrowable(failure);
      if (status.getCode() == Status.Code.FAILED_PRECONDITION) {
        return null;
      }
      throw status.asRuntimeException(Status.trailersFromThrowable(failure));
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
    String gain = upload.form().text("min-gain");
    if (gain != null) {
      request.getOptionsBuilder().setMinGain(Shares.parse(gain));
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
