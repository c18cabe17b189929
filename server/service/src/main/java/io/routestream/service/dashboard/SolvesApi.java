package io.routestream.service.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Parser;
import com.google.protobuf.WireFormat;
import com.google.protobuf.util.Durations;
import com.google.protobuf.util.JsonFormat;
import io.grpc.Status;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.BadInput;
import io.routestream.formats.vroom.PlanReport;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.solves.Details;
import io.routestream.service.solves.Solves;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.GetSolveResponse;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Solve;
import io.routestream.v1.Start;
import io.routestream.v1.StartSolveResponse;
import io.routestream.v1.StopSolveResponse;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the page reads of the solves and does to them, always as the caller. */
final class SolvesApi {
  private static final int PAGE_SIZE = 30;
  private static final int STOP_WAIT_SECONDS = 20;

  /** A generous ratio of a parsed problem or plan to its serialised form. */
  private static final long PARSED_BYTES_PER_BYTE = 12;

  /** The same, with the indexes and the rows that a writer makes of them. */
  private static final long WRITTEN_BYTES_PER_BYTE = 20;

  private final Solves solves;

  SolvesApi(Solves solves) {
    this.solves = solves;
  }

  void caller(Call call) throws IOException {
    call.reply(
        json -> {
          json.beginObject();
          json.name("name").value(call.caller().name());
          json.name("operator").value(call.caller().operator());
          json.endObject();
        });
  }

  void demo(Call call) throws IOException {
    int stops = call.parameter("stops").map(Demo::size).orElse(Demo.USUAL_STOPS);
    call.reply(
        StartSolveResponse.newBuilder()
            .setSolve(solves.start(call.caller(), Demo.request(stops)))
            .build());
  }

  void list(Call call) throws IOException {
    ListSolvesRequest.Builder page = ListSolvesRequest.newBuilder().setPageSize(PAGE_SIZE);
    call.parameter("pageToken").ifPresent(page::setPageToken);
    call.reply(solves.list(call.caller(), page.build()));
  }

  void summary(Call call) throws IOException {
    Details details =
        get(call, GetSolveRequest.newBuilder().setSummaryOnly(true).setIncludeHistory(true));
    call.reply(
        GetSolveResponse.newBuilder()
            .setSolve(details.solve())
            .addAllHistory(details.history())
            .build());
  }

  void stops(Call call) throws IOException {
    GetSolveRequest.Builder request =
        GetSolveRequest.newBuilder().setSummaryOnly(true).setIncludeProblem(true);
    Details details = get(call, request.setIncludeStart(isDetailed(call)));
    OptionalDouble now = now(details);
    parse(
        call,
        Objects.requireNonNull(details.problem()),
        Problem.parser(),
        problem -> {
          if (!isDetailed(call)) {
            call.reply(StopsJson.plain(problem)::writeTo);
            return;
          }
          StopsJson stops = StopsJson.detailed(problem, ProblemFile.of(problem));
          call.reply(
              json -> {
                stops.writeMembers(json.beginObject());
                json.name("revision").value(details.solve().getRevision());
                if (now.isPresent()) {
                  json.name("now").value(now.getAsDouble());
                }
                json.endObject();
              });
        });
  }

  void routes(Call call) throws IOException {
    Details details = get(call, GetSolveRequest.newBuilder());
    int revision = details.solve().getRevision();
    parse(
        call,
        planOf(details),
        Plan.parser(),
        plan -> call.reply(new RoutesJson(plan, isDetailed(call), revision)::writeTo));
  }

  /**
   * The solve that an upload goes on from, or null. Its plan counts against the upload's memory.
   */
  @Nullable BaseSolve baseOf(Call call, Upload upload) throws IOException {
    String id = upload.form().text("from");
    if (id == null) {
      return null;
    }
    Details details =
        solves.get(
            call.caller(),
            GetSolveRequest.newBuilder().setSolveId(id).setIncludeStart(true).build());
    Integer revision = upload.form().count("revision");
    if (revision != null && revision != details.solve().getRevision() + 1) {
      throw Status.ABORTED
          .withDescription("the solve has been revised meanwhile; open it and press Re-plan again")
          .asRuntimeException();
    }
    ByteString plan = planOf(details);
    upload.reserve(plan.size() * WRITTEN_BYTES_PER_BYTE);
    return new BaseSolve(details.solve(), Plan.parseFrom(plan), now(details).isPresent());
  }

  /** The time that a solve's start has. Its other fields, which may be large, are passed over. */
  private static OptionalDouble now(Details details) throws IOException {
    CodedInputStream start =
        Objects.requireNonNullElse(details.start(), ByteString.EMPTY).newCodedInput();
    for (int tag = start.readTag(); tag != 0; tag = start.readTag()) {
      if (WireFormat.getTagFieldNumber(tag) == Start.NOW_FIELD_NUMBER) {
        return OptionalDouble.of(start.readDouble());
      }
      start.skipField(tag);
    }
    return OptionalDouble.empty();
  }

  /** Needs no problem, unlike a {@link #download}. */
  void plan(Call call) throws IOException {
    parse(
        call,
        planOf(get(call, GetSolveRequest.newBuilder())),
        Plan.parser(),
        plan ->
            call.attach(
                PlanFormat.JSON,
                bytes -> {
                  Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
                  JsonFormat.printer().appendTo(plan, out);
                  out.append('\n').flush();
                }));
  }

  /**
   * Answers with the plan in the format that the path names.
   *
   * @param source the file that the solve was made of, which has more to say than its problem
   */
  void download(Call call, @Nullable ProblemFile source) throws IOException {
    PlanFormat format =
        Stream.of(PlanFormat.values())
            .filter(known -> known.toString().equals(call.path().group(2)))
            .findFirst()
            .orElseThrow(Dashboard::noSuchPage);
    Details details = get(call, GetSolveRequest.newBuilder().setIncludeProblem(true));
    ByteString plan = planOf(details);
    ByteString outline = Objects.requireNonNull(details.problem());
    try (MemoryBudget.Lease memory = call.exchange().heap().lease()) {
      memory.growTo(((long) plan.size() + outline.size()) * WRITTEN_BYTES_PER_BYTE);
      Problem problem = Problem.parseFrom(outline);
      if (source != null && !isSame(problem, source.request().getProblem())) {
        throw unfit("these files and settings do not give the solve's problem");
      }
      ProblemFile file = source == null ? ProblemFile.of(problem) : source;
      Duration solving = Duration.ofNanos(Durations.toNanos(details.solve().getElapsed()));
      PlanReport report = new PlanReport(Plan.parseFrom(plan), solving);
      call.attach(format, out -> file.write(report, format, out));
    } catch (BadInput unwritable) {
      throw unfit(String.valueOf(unwritable.getMessage()));
    }
  }

  void stop(Call call) {
    CompletableFuture<Solve> ending =
        solves
            .stop(call.caller(), call.subject())
            .toCompletableFuture()
            .copy()
            .orTimeout(STOP_WAIT_SECONDS, TimeUnit.SECONDS)
            .exceptionallyCompose(
                failure ->
                    CompletableFuture.failedFuture(
                        failure instanceof TimeoutException ? stillRunning() : failure));
    call.exchange()
        .after(ending, solve -> call.reply(StopSolveResponse.newBuilder().setSolve(solve).build()));
  }

  private Details get(Call call, GetSolveRequest.Builder request) {
    return solves.get(call.caller(), request.setSolveId(call.subject()).build());
  }

  private static boolean isDetailed(Call call) {
    return call.parameter("detailed").isPresent();
  }

  /** Travel is left out, because a solve does not keep its matrices. */
  private static boolean isSame(Problem kept, Problem read) {
    return kept.getStopsList().equals(read.getStopsList())
        && kept.getVehicleTypesList().equals(read.getVehicleTypesList())
        && kept.getDepot().equals(read.getDepot());
  }

  private static ByteString planOf(Details details) {
    if (details.plan() == null) {
      throw unfit("the solve has no plan");
    }
    return details.plan();
  }

  private static RuntimeException unfit(String why) {
    return Status.FAILED_PRECONDITION.withDescription(why).asRuntimeException();
  }

  private static <T> void parse(Call call, ByteString bytes, Parser<T> parser, Call.Writing<T> use)
      throws IOException {
    try (MemoryBudget.Lease memory = call.exchange().heap().lease()) {
      memory.growTo(bytes.size() * PARSED_BYTES_PER_BYTE);
      use.accept(parser.parseFrom(bytes));
    }
  }

  private static RuntimeException stillRunning() {
    return Status.UNAVAILABLE
        .withDescription("the solve was told to stop, and has not ended yet")
        .asRuntimeException();
  }
}
