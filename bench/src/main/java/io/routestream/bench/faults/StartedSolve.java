package io.routestream.bench.faults;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Trace;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.EndReason;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Route;
import io.routestream.v1.Solve;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.Update;
import io.routestream.v1.WatchSolveRequest;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;

/** A solve that a replica has accepted, and what its watchers have seen of it. */
final class StartedSolve {
  private static final int STOPS = 1000;

  private static final int ADDED_STOPS = 10;

  private final long seed;
  private final String id;
  private final Map<Replica, CompletableFuture<Void>> watchers = new HashMap<>();

  /** By revision. */
  private final Map<Integer, Double> lowestSeen = new ConcurrentHashMap<>();

  private int acknowledged;

  /** What became of a solve. */
  enum Fate {
    SOUND,
    LOST,
    REVISION_LOST,
    WORSE_THAN_SEEN
  }

  StartedSolve(Replica through, double seconds, long seed) {
    this.seed = seed;
    Problem problem = problem(0);
    StartSolveRequest request =
        StartSolveRequest.newBuilder()
            .setProblem(problem)
            .setOptions(BenchClient.request(problem, seconds).getOptions())
            .build();
    id = through.client().stub().startSolve(request).getSolve().getId();
  }

  void watchThrough(Replica replica) {
    watchers.put(
        replica, CompletableFuture.runAsync(() -> read(replica), task -> new Thread(task).start()));
  }

  /** Adds some stops, unless the solve has ended. Gives whether that was acknowledged. */
  boolean reviseThrough(Replica replica) {
    ReviseSolveRequest request =
        ReviseSolveRequest.newBuilder()
            .setSolveId(id)
            .setRevision(acknowledged + 1)
            .setProblem(problem(acknowledged + 1))
            .build();
    try {
      acknowledged = replica.client().stub().reviseSolve(request).getSolve().getRevision();
      return true;
    } catch (StatusRuntimeException refusal) {
      if (refusal.getStatus().getCode() != Status.Code.FAILED_PRECONDITION) {
        throw refusal;
      }
      System.err.println(id + ": " + refusal.getMessage());
      return false;
    }
  }

  boolean hasShownAPlan() {
    return !lowestSeen.isEmpty();
  }

  boolean isWatched() {
    return watchers.values().stream().anyMatch(watcher -> !watcher.isDone());
  }

  /**
   * Waits for the end. Throws {@link BenchFailure} for a plan that is infeasible or out of order.
   */
  Fate fate(Replica survivor) {
    watchers.forEach((replica, watcher) -> awaitEnd(watcher, replica.equals(survivor)));
    Solve solve;
    try {
      GetSolveRequest request = GetSolveRequest.newBuilder().setSolveId(id).build();
      solve = survivor.client().stub().getSolve(request).getSolve();
    } catch (StatusRuntimeException gone) {
      System.err.println(id + ": " + gone.getMessage());
      return Fate.LOST;
    }
    if (solve.getEndReason() != EndReason.END_REASON_TIME_LIMIT || !solve.hasPlan()) {
      System.err.println(id + ": " + solve.getState() + " " + solve.getFailure());
      return Fate.LOST;
    }
    Plan plan = solve.getPlan();
    Problem problem = problem(acknowledged);
    int visits = plan.getRoutesList().stream().mapToInt(Route::getVisitsCount).sum();
    if (solve.getRevision() != acknowledged || visits != problem.getStopsCount()) {
      System.err.println(id + ": revision " + solve.getRevision() + " with " + visits + " visits");
      return Fate.REVISION_LOST;
    }
    new PlanVerifier(survivor.client()).verify(problem, plan);
    boolean worse = plan.getCost() > lowestSeen.getOrDefault(acknowledged, plan.getCost());
    return worse ? Fate.WORSE_THAN_SEEN : Fate.SOUND;
  }

  private Problem problem(int revision) {
    return RandomProblems.uniform(STOPS + revision * ADDED_STOPS, seed);
  }

  private void read(Replica replica) {
    Trace trace = new Trace();
    replica
        .client()
        .stub()
        .watchSolve(WatchSolveRequest.newBuilder().setSolveId(id).build())
        .forEachRemaining(
            response -> {
              Update update = response.getUpdate();
              trace.add(0, update);
              if (update.hasPlan()) {
                lowestSeen.merge(update.getRevision(), update.getPlan().getCost(), Math::min);
              }
            });
  }

  /** A stream may break with its replica. If another does, the solve's record tells the rest. */
  private void awaitEnd(CompletableFuture<Void> watcher, boolean survives) {
    try {
      watcher.join();
    } catch (CompletionException broken) {
      Throwable cause = Objects.requireNonNull(broken.getCause());
      boolean unavailable = Status.fromThrowable(cause).getCode() == Status.Code.UNAVAILABLE;
      if (!(cause instanceof StatusRuntimeException) || (survives && unavailable)) {
        throw new BenchFailure("a watcher of " + id + " failed", cause);
      }
    }
  }
}
