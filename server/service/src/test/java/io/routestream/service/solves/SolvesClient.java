package io.routestream.service.solves;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.Eventually;
import io.routestream.service.Requests;
import io.routestream.service.access.Caller;
import io.routestream.service.request.Evaluation;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Start;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import org.assertj.core.data.Percentage;

/** One caller's calls on some {@link Solves}. */
public record SolvesClient(Solves solves, Caller caller) {
  public static final Caller ALICE = new Caller("alice", false);

  public SolvesClient(Solves solves) {
    this(solves, ALICE);
  }

  /** How a call ends. */
  public static Status.Code code(Runnable call) {
    try {
      call.run();
      return Status.Code.OK;
    } catch (StatusRuntimeException refusal) {
      return refusal.getStatus().getCode();
    }
  }

  public SolvesClient as(Caller other) {
    return new SolvesClient(solves, other);
  }

  public Feed solve(SolveRequest.Builder request) {
    return solves.solve(caller, request.build(), null);
  }

  public String start(SolveRequest.Builder request) {
    return start(request, "");
  }

  public String start(SolveRequest.Builder request, String requestId) {
    return solves.start(caller, Requests.started(request).setRequestId(requestId).build()).getId();
  }

  public Feed watch(String id) {
    return solves.watch(caller, id);
  }

  public Solve get(String id) {
    return solves
        .get(caller, GetSolveRequest.newBuilder().setSolveId(id).setSummaryOnly(true).build())
        .solve();
  }

  public Details getAll(String id) {
    GetSolveRequest.Builder request = GetSolveRequest.newBuilder().setSolveId(id);
    return solves.get(
        caller,
        request.setIncludeProblem(true).setIncludeStart(true).setIncludeHistory(true).build());
  }

  public boolean knows(String id) {
    return code(() -> get(id)) == Status.Code.OK;
  }

  public List<String> list() {
    return solves.list(caller, ListSolvesRequest.getDefaultInstance()).getSolvesList().stream()
        .map(Solve::getId)
        .toList();
  }

  public Solve stop(String id) {
    return solves
        .stop(caller, id)
        .toCompletableFuture()
        .orTimeout(Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS)
        .join();
  }

  public Solve revise(ReviseSolveRequest.Builder request) {
    try {
      return solves.revise(caller, request.build()).toCompletableFuture().join();
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException refusal ? refusal : failed;
    }
  }

  /** Waits until the solve is known and fits. */
  public Solve await(String id, Predicate<Solve> wanted) {
    AtomicReference<Solve> seen = new AtomicReference<>();
    Eventually.holds(
        () -> code(() -> seen.set(get(id))) == Status.Code.OK && wanted.test(seen.get()));
    return seen.get();
  }

  /** Asserts that the solve's plan is feasible and costs what its summary says. */
  public Plan soundPlan(String id) throws InvalidProtocolBufferException {
    Details details = getAll(id);
    Plan plan = Plan.parseFrom(details.plan());
    EvaluateResponse verdict =
        Evaluation.of(
                EvaluateRequest.newBuilder()
                    .setProblem(Problem.parseFrom(details.problem()))
                    .setStart(
                        Start.parseFrom(
                            Objects.requireNonNullElse(details.start(), ByteString.EMPTY)))
                    .setPlan(plan)
                    .build())
            .verdict();
    assertThat(verdict.getViolationsList()).isEmpty();
    assertThat(verdict.getPlan().getCost())
        .isCloseTo(details.solve().getPlan().getCost(), Percentage.withPercentage(1e-7));
    return plan;
  }
}
