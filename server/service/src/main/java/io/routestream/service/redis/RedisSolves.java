package io.routestream.service.redis;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.grpc.Deadline;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.Refusals;
import io.routestream.service.engine.RequestRules;
import io.routestream.service.engine.Revision;
import io.routestream.service.engine.SolveEstimate;
import io.routestream.service.engine.SolveHandle;
import io.routestream.service.redis.Leases.Survey;
import io.routestream.service.solves.Details;
import io.routestream.service.solves.Feed;
import io.routestream.service.solves.LocalFeed;
import io.routestream.service.solves.Page;
import io.routestream.service.solves.SolveIds;
import io.routestream.service.solves.Solves;
import io.routestream.v1.EndReason;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.ListSolvesResponse;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.StartSolveRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The solves of all the replicas that use one Redis, as one of them serves and runs them. */
public final class RedisSolves implements Solves, AutoCloseable {
  private static final Duration SURVEY_PERIOD = Duration.ofMillis(100);
  private static final Duration POLL_PERIOD = Duration.ofMillis(50);
  private static final Duration UPKEEP_PERIOD = Duration.ofMillis(500);
  private static final Duration SETUP_CHECK_PERIOD = Duration.ofSeconds(30);

  /** Enough that rendering a few large plans does not hold up the other leases' renewal. */
  private static final int SAVING_THREADS = 8;

  /** One each to survey, poll, listen, take a solve and renew its lease, and one for upkeep. */
  private static final int ERRAND_THREADS = 6;

  private final ScheduledExecutorService saving = threads("save", SAVING_THREADS);
  private final ScheduledExecutorService errands = threads("redis", ERRAND_THREADS);
  private final EngineLimits limits;
  private final MemoryBudget heap;
  private final Engine engine;
  private final RedisConnection connection;
  private final Records records;
  private final Leases leases;
  private final Revisions revisions;
  private final RedisMetrics metrics;
  private final LeaseKeeper leaseKeeper;
  private final QueueConsumer consumer;
  private final Watches watches;
  private final Endings endings;
  private final FinishedSolves finished;
  private final BackgroundTask polling;
  private long setupCheckDueAt = System.nanoTime();

  /** Does not wait for Redis, and takes no solve from the queue until told to. */
  public RedisSolves(RedisSettings settings, LocalEngine local) {
    limits = local.limits();
    heap = local.heap();
    engine = local.engine();
    connection = new RedisConnection(settings.url(), settings.tls(), settings.timeout());
    records = new Records(connection, settings.retention());
    leases = new Leases(connection, settings);
    revisions = new Revisions(connection, records);
    metrics = new RedisMetrics(connection);
    leaseKeeper = new LeaseKeeper(connection, records, leases, revisions, local, metrics, saving);
    consumer = new QueueConsumer(revisions, leases, local, leaseKeeper, metrics, errands);
    watches = new Watches(records, heap);
    endings = new Endings(records);
    finished = new FinishedSolves(connection, settings.retention(), limits.perCaller().keptBytes());
    new BackgroundTask(errands, this::survey).repeatEvery(SURVEY_PERIOD);
    new BackgroundTask(errands, this::keepUp).repeatEvery(UPKEEP_PERIOD);
    polling = new BackgroundTask(errands, this::poll);
    polling.repeatEvery(POLL_PERIOD);
    errands.execute(new Announcements(connection, this::lookAt));
  }

  public MeterBinder metrics() {
    return metrics;
  }

  /** Whether this replica takes solves from the queue. Those that it has go on either way. */
  public void takeSolves(boolean takes) {
    consumer.setOpen(takes);
  }

  /**
   * Follows the engine's drain: waits until the solves are saved and the started ones are back in
   * the queue, and then sends their watchers to other replicas.
   */
  public void handOver(Duration patience) throws InterruptedException {
    leaseKeeper.awaitRest(patience);
    poll();
    sendCallersAway();
  }

  @Override
  public Feed solve(Caller caller, SolveRequest request, @Nullable Deadline deadline) {
    SolveHandle handle = engine.submit(SolveIds.heading(caller), request, deadline);
    leaseKeeper.keepStreamed(handle);
    return new LocalFeed(handle, () -> engine.stop(handle, EndReason.END_REASON_CANCELLED));
  }

  @Override
  public Solve start(Caller caller, StartSolveRequest request) {
    SolveRequest solve = RequestRules.toSolveRequest(request);
    String digest = Records.digest(caller, request.getRequestId());
    SolveRecord earlier = records.started(digest);
    if (earlier.exists()) {
      return earlier.described();
    }
    SolveEstimate estimate = engine.estimate(SolveIds.heading(caller), solve);
    SolveRecord stored =
        records.submit(estimate, solve, digest, limits, freePlaces(caller, estimate.isShort()));
    consumer.look();
    return stored.described();
  }

  @Override
  public Feed watch(Caller caller, String solveId) {
    return watches.follow(find(caller, solveId, List.of("plan")));
  }

  @Override
  public Details get(Caller caller, GetSolveRequest request) {
    List<String> wanted = new ArrayList<>();
    if (!request.getSummaryOnly()) {
      wanted.add("plan");
    }
    if (request.getIncludeProblem()) {
      wanted.add("problem");
    }
    if (request.getIncludeStart()) {
      wanted.add("start");
    }
    if (request.getIncludeHistory()) {
      wanted.add("history");
    }
    SolveRecord stored = find(caller, request.getSolveId(), wanted);
    return new Details(
        stored.described(),
        stored.bytes("plan"),
        stored.bytes("problem"),
        stored.bytes("start"),
        stored.history());
  }

  @Override
  public ListSolvesResponse list(Caller caller, ListSolvesRequest request) {
    int size = Page.size(request);
    Solve after = Page.after(request);
    leaseKeeper.catchUp();
    List<SolveRecord> found = records.list(caller, after, size + 1);
    return Page.of(
        request,
        found.stream().map(SolveRecord::described),
        Function.identity(),
        Function.identity());
  }

  @Override
  public CompletionStage<Solve> revise(Caller caller, ReviseSolveRequest request) {
    String id = request.getSolveId();
    SolveHandle streamed = leaseKeeper.streamed(id);
    if (streamed != null && caller.maySee(streamed.solve().getOwner())) {
      return engine
          .reviser()
          .revise(streamed, request)
          .thenRun(() -> leaseKeeper.save(id))
          .thenApply(done -> streamed.snapshot().described());
    }
    SolveRecord stored = find(caller, id, List.of());
    Revision revision = Revision.of(request);
    if (!stored.isRevisableBy(revision)) {
      return CompletableFuture.completedFuture(stored.described());
    }
    try (MemoryBudget.Lease memory = heap.of(caller.name()).lease()) {
      return engine
          .reviser()
          .revise(
              revisions.basis(caller, request, memory),
              request,
              (whole, estimate) -> revisions.commit(revision, whole, estimate))
          .thenRun(() -> lookAt(id))
          .thenRun(consumer::look)
          .thenApply(done -> records.read(id).described());
    }
  }

  @Override
  public CompletionStage<Solve> stop(Caller caller, String solveId) {
    Solve solve = find(caller, solveId, List.of()).solve();
    records.stop(solve.getId());
    return endings.of(solveId);
  }

  /** Saves nothing more. To the other replicas, a solve that is still here has lost its owner. */
  @Override
  public void close() {
    consumer.setOpen(false);
    errands.shutdownNow();
    saving.shutdownNow();
    connection.close();
    sendCallersAway();
  }

  private SolveRecord find(Caller caller, String solveId, List<String> largeFields) {
    SolveIds.require(solveId);
    leaseKeeper.catchUp();
    try (MemoryBudget.Lease memory = heap.of(caller.name()).lease()) {
      return records.read(caller, solveId, largeFields, memory);
    }
  }

  private int freePlaces(Caller caller, boolean isShort) {
    return engine.hasPlaceFor(caller.name(), isShort)
        ? Math.max(1, Math.min(engine.freePlaces(isShort), limits.perCaller().running()))
        : 0;
  }

  private void poll() {
    watches.poll();
    endings.poll();
  }

  private void sendCallersAway() {
    watches.close(Refusals.shuttingDown());
    endings.close(Refusals.shuttingDown());
  }

  private void keepUp() {
    if (!connection.isUp()) {
      return;
    }
    if (System.nanoTime() - setupCheckDueAt >= 0) {
      SetupCheck.run(connection);
      setupCheckDueAt = System.nanoTime() + SETUP_CHECK_PERIOD.toNanos();
    }
    finished.prune();
    consumer.review();
  }

  private void lookAt(String id) {
    leaseKeeper.hurry(id);
    if (watches.follows(id)) {
      polling.soon();
    }
  }

  private void survey() {
    Survey survey = leases.survey();
    metrics.record(survey);
    consumer.actOn(survey);
  }

  private static ScheduledExecutorService threads(String name, int count) {
    ScheduledThreadPoolExecutor threads =
        new ScheduledThreadPoolExecutor(
            count,
            new ThreadFactoryBuilder()
                .setDaemon(true)
                .setNameFormat("routestream-" + name + "-%d")
                .build(),
            new ThreadPoolExecutor.DiscardPolicy());
    threads.setRemoveOnCancelPolicy(true);
    return threads;
  }
}
