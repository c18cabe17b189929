package io.routestream.service.dashboard;

import com.google.protobuf.ByteString;
import com.google.protobuf.Parser;
import io.grpc.Status;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.solves.Details;
import io.routestream.service.solves.Solves;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.GetSolveResponse;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Solve;
import io.routestream.v1.StartSolveResponse;
import io.routestream.v1.StopSolveResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** What the page reads of the solves and does to them, always as the caller. */
final class SolvesApi {
  private static final int PAGE_SIZE = 30;
  private static final int STOP_WAIT_SECONDS = 20;

  /** A generous ratio of a parsed problem or plan to its serialised form. */
  private static final long PARSED_BYTES_PER_BYTE = 12;

  private final Solves solves;
  private final MemoryBudget heap;

  SolvesApi(Solves solves, MemoryBudget heap) {
    this.solves = solves;
    this.heap = heap;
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
    Details details =
        get(call, GetSolveRequest.newBuilder().setSummaryOnly(true).setIncludeProblem(true));
    parse(
        Objects.requireNonNull(details.problem()),
        Problem.parser(),
        problem -> call.reply(new StopsJson(problem)::writeTo));
  }

  void routes(Call call) throws IOException {
    parse(bestPlan(call), Plan.parser(), plan -> call.reply(new RoutesJson(plan)::writeTo));
  }

  void plan(Call call) throws IOException {
    String name = "plan-" + call.subject() + ".json";
    parse(bestPlan(call), Plan.parser(), plan -> call.attach(name, plan));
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

  private ByteString bestPlan(Call call) {
    ByteString plan = get(call, GetSolveRequest.newBuilder()).plan();
    if (plan == null) {
      throw Status.FAILED_PRECONDITION
          .withDescription("the solve has no plan")
          .asRuntimeException();
    }
    return plan;
  }

  private <T> void parse(ByteString bytes, Parser<T> parser, Call.Writing<T> use)
      throws IOException {
    try (MemoryBudget.Lease memory = heap.lease()) {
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
