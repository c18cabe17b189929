package io.routestream.service.solves;

import com.google.protobuf.ByteString;
import com.google.protobuf.util.Durations;
import com.google.protobuf.util.Timestamps;
import io.grpc.Deadline;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.FoundPlan;
import io.routestream.service.engine.RequestRules;
import io.routestream.service.engine.SolveHandle;
import io.routestream.service.engine.SolveSnapshot;
import io.routestream.v1.EndReason;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.ListSolvesResponse;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.StartSolveRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The solves of this process, kept in its memory. */
public final class LocalSolves implements Solves {
  private static final int BYTES_PER_ENTRY = 2048;
  private static final int BYTES_PER_IMPROVEMENT = 112;

  private final Engine engine;
  private final Retention retention;
  private final ScheduledExecutorService timer;
  private final Map<String, KnownSolve> entries = new HashMap<>();
  private final Map<RequestKey, CompletableFuture<SolveHandle>> requests = new HashMap<>();
  private final Map<String, Future<?>> expiries = new HashMap<>();
  private final KeptResults kept;

  private record RequestKey(String caller, String requestId) {}

  private record KnownSolve(Solve heading, SolveHandle handle, @Nullable RequestKey request) {}

  public LocalSolves(Engine engine, Retention retention, ScheduledExecutorService timer) {
    this.engine = engine;
    this.retention = retention;
    this.timer = timer;
    kept = new KeptResults(retention.bytes(), engine.limits().perCaller().keptBytes());
  }

  @Override
  public Feed solve(Caller caller, SolveRequest request, @Nullable Deadline deadline) {
    SolveHandle handle = submit(caller, request, deadline, null, true);
    return new LocalFeed(handle, () -> engine.stop(handle, EndReason.END_REASON_CANCELLED));
  }

  @Override
  public Solve start(Caller caller, StartSolveRequest request) {
    SolveRequest solve = RequestRules.toSolveRequest(request);
    SolveHandle handle =
        request.getRequestId().isEmpty()
            ? submit(caller, solve, null, null, false)
            : submitOnce(caller, solve, new RequestKey(caller.name(), request.getRequestId()));
    return describe(handle.snapshot());
  }

  @Override
  public Feed watch(Caller caller, String solveId) {
    return new LocalFeed(find(caller, solveId), () -> {});
  }

  @Override
  public Details get(Caller caller, GetSolveRequest request) {
    SolveSnapshot current = find(caller, request.getSolveId()).snapshot();
    FoundPlan best = current.best();
    ByteString plan = best == null || request.getSummaryOnly() ? null : best.whole();
    return new Details(
        describe(current),
        plan,
        request.getIncludeProblem() ? current.outline().bytes() : null,
        request.getIncludeStart() ? current.outline().start() : null,
        request.getIncludeHistory() ? current.history() : List.of());
  }

  @Override
  public ListSolvesResponse list(Caller caller, ListSolvesRequest request) {
    List<KnownSolve> all;
    synchronized (this) {
      all = List.copyOf(entries.values());
    }
    return Page.of(
        request,
        all.stream().filter(entry -> caller.maySee(entry.heading().getOwner())),
        KnownSolve::heading,
        entry -> describe(entry.handle().snapshot()));
  }

  @Override
  public CompletionStage<Solve> revise(Caller caller, ReviseSolveRequest request) {
    SolveHandle handle = find(caller, request.getSolveId());
    return engine.reviser().revise(handle, request).thenApply(done -> describe(handle.snapshot()));
  }

  @Override
  public CompletionStage<Solve> stop(Caller caller, String solveId) {
    SolveHandle handle = find(caller, solveId);
    engine.stop(handle, EndReason.END_REASON_STOPPED);
    return handle.ended().thenApply(solve -> describe(handle.snapshot()));
  }

  /** The memory that finished solves take up. */
  public synchronized long keptBytes() {
    return kept.bytes();
  }

  /** A repeat that comes while the first request is still being checked shares its fate. */
  private SolveHandle submitOnce(Caller caller, SolveRequest request, RequestKey key) {
    CompletableFuture<SolveHandle> mine = new CompletableFuture<>();
    CompletableFuture<SolveHandle> earlier;
    synchronized (this) {
      earlier = requests.putIfAbsent(key, mine);
    }
    if (earlier != null) {
      try {
        return earlier.join();
      } catch (CompletionException failed) {
        throw failed.getCause() instanceof RuntimeException refusal ? refusal : failed;
      }
    }
    try {
      SolveHandle handle = submit(caller, request, null, key, false);
      mine.complete(handle);
      return handle;
    } catch (RuntimeException | Error refusal) {
      synchronized (this) {
        requests.remove(key);
      }
      mine.completeExceptionally(refusal);
      throw refusal;
    }
  }

  private SolveHandle submit(
      Caller caller,
      SolveRequest request,
      @Nullable Deadline deadline,
      @Nullable RequestKey key,
      boolean streamed) {
    Solve heading = SolveIds.heading(caller);
    KnownSolve entry = new KnownSolve(heading, engine.submit(heading, request, deadline), key);
    synchronized (this) {
      entries.put(heading.getId(), entry);
    }
    entry.handle().ended().thenRun(() -> keep(entry, streamed));
    return entry.handle();
  }

  private synchronized SolveHandle find(Caller caller, String solveId) {
    SolveIds.require(solveId);
    KnownSolve entry = entries.get(solveId);
    if (entry == null || !caller.maySee(entry.heading().getOwner())) {
      throw SolveIds.notFound();
    }
    return entry.handle();
  }

  private synchronized void keep(KnownSolve entry, boolean streamed) {
    SolveSnapshot ended = entry.handle().snapshot();
    FoundPlan best = ended.best();
    long bytes =
        BYTES_PER_ENTRY
            + (long) ended.history().size() * BYTES_PER_IMPROVEMENT
            + ended.outline().size()
            + (best == null ? 0 : best.whole().size());
    String id = entry.heading().getId();
    if (!kept.couldHold(bytes)) {
      forget(id);
      return;
    }
    // A stream that was cancelled may have lost its connection, and its caller may come back.
    boolean delivered = streamed && ended.solve().getEndReason() != EndReason.END_REASON_CANCELLED;
    kept.add(entry.heading().getOwner(), id, bytes, delivered);
    expiries.put(
        id, timer.schedule(() -> forget(id), retention.time().toMillis(), TimeUnit.MILLISECONDS));
    for (Optional<String> next = kept.surplus(); next.isPresent(); next = kept.surplus()) {
      forget(next.get());
    }
  }

  private synchronized void forget(String solveId) {
    KnownSolve entry = entries.remove(solveId);
    if (entry == null) {
      return;
    }
    requests.remove(entry.request());
    Future<?> expiry = expiries.remove(solveId);
    if (expiry != null) {
      expiry.cancel(false);
      kept.remove(entry.heading().getOwner(), solveId);
    }
  }

  private Solve describe(SolveSnapshot current) {
    Solve solve = current.described();
    Solve.Builder description = solve.toBuilder();
    if (solve.hasEndTime()) {
      description.setExpireTime(
          Timestamps.add(solve.getEndTime(), Durations.fromMillis(retention.time().toMillis())));
    }
    return description.build();
  }
}
