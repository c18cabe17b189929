package io.routestream.service.solves;

import io.grpc.Deadline;
import io.routestream.service.access.Caller;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.ListSolvesResponse;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.StartSolveRequest;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * Every solve that callers can reach. Safe for all threads. A method may block briefly, and refuses
 * with a {@link io.grpc.StatusRuntimeException} that is fit to pass on. To a caller who may not see
 * it, a solve is NOT_FOUND like one that never was.
 */
public interface Solves {
  /** Starts a solve on this machine, which closing the feed cancels. */
  Feed solve(Caller caller, SolveRequest request, @Nullable Deadline deadline);

  /** Starts a solve that runs unattended, or finds the one with the same request id. */
  Solve start(Caller caller, StartSolveRequest request);

  /** Follows a solve, which closing the feed does not affect. */
  Feed watch(Caller caller, String solveId);

  Details get(Caller caller, GetSolveRequest request);

  ListSolvesResponse list(Caller caller, ListSolvesRequest request);

  /** Gives a solve a new problem and start, and completes once they are the solve's own. */
  CompletionStage<Solve> revise(Caller caller, ReviseSolveRequest request);

  /** Ends a solve, and completes once it has ended. */
  CompletionStage<Solve> stop(Caller caller, String solveId);
}
