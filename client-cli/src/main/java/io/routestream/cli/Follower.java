package io.routestream.cli;

import io.grpc.Context;
import io.grpc.StatusRuntimeException;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.GetSolveResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.RoutingServiceGrpc.RoutingServiceBlockingStub;
import io.routestream.v1.StopSolveRequest;
import io.routestream.v1.StreamOptions;
import io.routestream.v1.Update;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Reads one solve's stream to its end, keeping the best plan. {@link #stopSolve} and {@link
 * #hangUp} may be called from any thread, at any time.
 */
final class Follower {
  /** How long Ctrl-C waits for the final plan before it makes do with the last one received. */
  private static final int SECONDS_TO_STOP = 3;

  /** The same wait where the stream has brought only summaries, and so nothing to make do with. */
  private static final int SECONDS_TO_ONLY_PLAN = 120;

  /** Whole plans of so many stops would take the memory that a search in this process needs. */
  private static final int HUGE = 200_000;

  /** Keeps the cost of sending plans a small and steady share of the search's. */
  private static final long NANOS_BETWEEN_PLANS_PER_STOP = 20_000;

  private static final long LEAST_NANOS_BETWEEN_PLANS = 100_000_000;

  private final Connection connection;
  private final Progress progress;
  private final Context.CancellableContext call = Context.ROOT.withCancellation();
  private final CompletableFuture<String> solveId = new CompletableFuture<>();
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  private ProblemFile problem;
  private int revision;
  private volatile int secondsToStop = SECONDS_TO_STOP;

  /** The problem is that of the revision given. Those of later revisions come from the server. */
  Follower(Connection connection, Progress progress, ProblemFile problem, int revision) {
    this.problem = problem;
    this.revision = revision;
    this.connection = connection;
    this.progress = progress;
  }

  /** Whole plans, so that there is one to write whenever the stream breaks. */
  static StreamOptions streamFor(int stops) {
    long nanos = Math.max(LEAST_NANOS_BETWEEN_PLANS, stops * NANOS_BETWEEN_PLANS_PER_STOP);
    return StreamOptions.newBuilder().setMinInterval(TimeSpan.ofNanos(nanos)).build();
  }

  /** The same, from a server in this process. */
  static StreamOptions privateStreamFor(int stops) {
    return stops < HUGE
        ? streamFor(stops)
        : StreamOptions.newBuilder().setSummariesOnly(true).build();
  }

  /** Asks for a solve's state and its problem. */
  static GetSolveRequest withProblem(String id) {
    return GetSolveRequest.newBuilder()
        .setSolveId(id)
        .setSummaryOnly(true)
        .setIncludeProblem(true)
        .build();
  }

  /** Opens the stream and returns when it has ended, in whatever way. */
  <T> Outcome follow(
      Function<RoutingServiceBlockingStub, Iterator<T>> open, Function<T, Update> unwrap) {
    Update last = Update.getDefaultInstance();
    Plan best = null;
    Failure failure = null;
    Context outer = call.attach();
    try (progress) {
      for (Iterator<T> stream = open.apply(connection.stub()); stream.hasNext(); ) {
        last = unwrap.apply(stream.next());
        solveId.complete(last.getSolveId());
        if (last.getPlan().getRoutesCount() < last.getPlan().getRouteCount()) {
          secondsToStop = SECONDS_TO_ONLY_PLAN;
        } else if (last.hasPlan() && takesProblemOf(last)) {
          best = last.getPlan();
        }
        progress.show(last);
      }
    } catch (StatusRuntimeException e) {
      failure = call.isCancelled() ? null : connection.explain(e, solveId.isDone());
    } catch (OutOfMemoryError e) {
      failure = Failure.of(e);
    } finally {
      call.detachAndCancel(outer, null);
      ended.complete(true);
    }
    return new Outcome(last, problem, best, failure);
  }

  /** False if the solve has been revised again since, so that a newer plan is on its way. */
  private boolean takesProblemOf(Update update) {
    if (update.getRevision() != revision) {
      GetSolveResponse found = connection.stub().getSolve(withProblem(update.getSolveId()));
      if (found.getSolve().getRevision() == update.getRevision()) {
        problem = ProblemFile.of(found.getProblem());
        revision = update.getRevision();
      }
    }
    return update.getRevision() == revision;
  }

  /** Asks the server to end the solve, so that the stream brings a plan it may be holding back. */
  void stopSolve() {
    String id = solveId.getNow("");
    try {
      if (!id.isEmpty() && !ended.isDone()) {
        connection
            .stub()
            .withDeadlineAfter(secondsToStop, TimeUnit.SECONDS)
            .stopSolve(StopSolveRequest.newBuilder().setSolveId(id).build());
        ended.completeOnTimeout(false, secondsToStop, TimeUnit.SECONDS).join();
      }
    } catch (StatusRuntimeException e) {
      // A proxy may have chosen another replica. Hanging up ends the solve as well.
    } finally {
      hangUp();
    }
  }

  void hangUp() {
    call.cancel(null);
  }
}
