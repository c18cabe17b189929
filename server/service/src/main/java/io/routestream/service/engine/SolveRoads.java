package io.routestream.service.engine;

import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadWork;
import io.routestream.service.request.CheckedRequest;
import io.routestream.service.request.RoadNeeds;
import io.routestream.solver.model.Plan;
import io.routestream.v1.EndReason;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve's work on roads: its matrices before the search, and its geometry after. On a map, both
 * take turns on the cores as the search does.
 *
 * @param heap lends what making a matrix takes beside its result
 * @param fingerprint of the roads on which the solve has run elsewhere, or empty
 */
record SolveRoads(
    RoadNetwork network,
    RoadNeeds needs,
    String caller,
    MemoryBudget heap,
    CoreScheduler cores,
    Executor executor,
    String fingerprint) {

  /** A router gets at most this long for the geometry before a deadline. */
  private static final Duration ROUTER_DRAWING = Duration.ofSeconds(2);

  /** A map finds about so many legs in a second, even where it covers a country. */
  private static final int LEGS_PER_SECOND = 500;

  /**
   * Measures the roads unless that has been done, searches, and draws the last plan.
   *
   * @throws CancellationException if the host is stopped outside its search
   */
  EndReason solve(SolverHost host) {
    AdmittedSolve admitted = host.admitted();
    Duration before = host.used();
    CheckedRequest request =
        admitted.request().roadNeeds() == null
            ? admitted.request()
            : measure(admitted.request(), host.timeLeft(), host::isStopped);
    // A solve that has no time limit of its own must not lose its search to a slow router.
    boolean counted = request.settings().limits().time() != null;
    host.prepare(
        request,
        counted ? Duration.ZERO : host.used().minus(before),
        needs.hasGeometry()
            ? drawingTime(request.problem().stopCount(), admitted.untilDeadline())
            : Duration.ZERO);
    EndReason reason = host.runSearch();
    if (needs.hasGeometry()) {
      drawLastPlan(host, request);
    }
    return reason;
  }

  /**
   * The request with its road distances.
   *
   * @throws CancellationException once it is {@code unwanted}
   * @throws io.grpc.StatusRuntimeException if the roads or the memory for them fail
   */
  CheckedRequest measure(CheckedRequest request, Duration timeLeft, BooleanSupplier unwanted) {
    try (SharedWork work = new SharedWork(this, request.settings().threads(), timeLeft, unwanted)) {
      CheckedRequest measured = request.onRoads(network, work);
      if (!fingerprint.isEmpty() && !fingerprint.equals(measured.roadFingerprint())) {
        throw RoadRefusals.changed();
      }
      return measured;
    } catch (RoadFailure failure) {
      throw RoadRefusals.of(failure);
    }
  }

  /** How much of the time that is left to keep back for the geometry. */
  private Duration drawingTime(int stops, Duration timeLeft) {
    return AdmittedSolve.earliest(
        network.isRemote() ? ROUTER_DRAWING : Duration.ofSeconds(stops).dividedBy(LEGS_PER_SECOND),
        timeLeft.dividedBy(4));
  }

  /** The plan says so if its geometry could not be had. */
  private void drawLastPlan(SolverHost host, CheckedRequest request) {
    AdmittedSolve admitted = host.admitted();
    Plan plan = host.lastFound();
    FoundPlan best = admitted.handle().best();
    if (plan == null || best == null || best.revision() != admitted.revision()) {
      return;
    }
    try (SharedWork work =
        new SharedWork(this, 1, admitted.searchTimeBeforeDeadline(), host::isInHaste)) {
      io.routestream.v1.Plan drawn = request.renderLast(plan, work);
      admitted.handle().replaceBest(new FoundPlan(best.improvement(), () -> drawn, best::summary));
    }
  }

  private static final class SharedWork implements RoadWork, AutoCloseable {
    private final Executor executor;
    private final int threads;
    private final long dueAt;
    private final BooleanSupplier unwanted;

    /** Null with a router, for which a solve mostly waits. */
    private final CoreScheduler.@Nullable Share share;

    private final MemoryBudget.Lease memory;

    SharedWork(SolveRoads roads, int threads, Duration timeLeft, BooleanSupplier unwanted) {
      this.executor = roads.executor;
      this.threads = threads;
      this.dueAt = System.nanoTime() + timeLeft.toNanos();
      this.unwanted = unwanted;
      share = roads.network.isRemote() ? null : roads.cores.join(roads.caller, threads, timeLeft);
      if (share != null) {
        // A large matrix takes too long to go before all the solves that have a plan.
        share.giveUpPrecedence();
      }
      memory = roads.heap.of(roads.caller).lease();
    }

    @Override
    public void checkpoint() {
      if (share != null) {
        share.awaitTurn();
      }
      if (unwanted.getAsBoolean()) {
        throw new CancellationException();
      }
      if (dueAt - System.nanoTime() < 0) {
        throw new RoadFailure(
            RoadFailure.Kind.OUT_OF_TIME, "the solve's time ran out before the roads had answered");
      }
    }

    @Override
    public void reserve(long bytes) {
      memory.growTo(bytes);
    }

    @Override
    public Duration timeLeft() {
      return Duration.ofNanos(dueAt - System.nanoTime());
    }

    @Override
    public int threads() {
      return threads;
    }

    @Override
    public Executor executor() {
      return executor;
    }

    @Override
    public void close() {
      if (share != null) {
        share.close();
      }
      memory.close();
    }
  }
}
