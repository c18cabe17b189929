package io.routestream.service.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.routestream.service.Eventually;
import io.routestream.service.Requests;
import io.routestream.service.Statuses;
import io.routestream.v1.EndReason;
import io.routestream.v1.Plan;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Route;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveState;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EngineTest {
  private static final EngineLimits ONE_CORE = new EngineLimits(1, 8, 8, 200_000, 8, null);
  private static final Executor THREADS = task -> new Thread(task).start();

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final MemoryBudget heap =
      new MemoryBudget(SolveMemoryEstimate.of(Requests.problem(100), 20_000, 1), "-Xmx");
  private Engine engine = new Engine(ONE_CORE, heap, THREADS, timer, Observer.NONE);

  @AfterEach
  void close() {
    engine.drain(EndReason.END_REASON_CANCELLED);
    Eventually.holds(() -> engine.running() == 0 && heap.lent() == 0);
    timer.shutdownNow();
  }

  @Test
  void aSolveIsRefusedWhileAnotherHasTheMemoryAndForGoodIfItCanNeverFit() {
    SolveHandle first = submit(Requests.endless(100));

    Statuses.assertBusy(catchThrowable(() -> submit(Requests.endless(100))), "memory");
    Statuses.assertTooLarge(catchThrowable(() -> submit(Requests.endless(1000))), "-Xmx");

    engine.stop(first, EndReason.END_REASON_STOPPED);
    outcome(first);
    assertThat(submit(Requests.endless(100)).solve().getState())
        .isEqualTo(SolveState.SOLVE_STATE_RUNNING);
  }

  @Test
  void aRevisionTakesOverItsSolvesMemoryAndIsRefusedIfThatCannotGrow() {
    SolveHandle handle = submit(Requests.endless(100));
    long before = heap.lent();

    assertThat(revise(handle, 1, 95)).isNull();
    Statuses.assertTooLarge(revise(handle, 2, 1000), "-Xmx");
    assertThat(revise(handle, 2, 10)).isNull();
    assertThat(heap.lent()).isLessThan(before / 2);
    try (MemoryBudget.Lease others = heap.lease()) {
      others.growTo(heap.capacity() - heap.lent() - 50_000);
      Statuses.assertBusy(revise(handle, 3, 95), "memory");
    }

    assertThat(handle.solve().getStopCount()).isEqualTo(10);
    Eventually.holds(() -> handle.best() != null);
  }

  @Test
  void aResumedSolveGoesOnFromItsSavedPlanAndStillCountsMovesFromItsStart() throws IOException {
    SolveRequest.Builder request = Requests.endless(60);
    request.getOptionsBuilder().setIterationLimit(1);
    Route.Builder alone = Route.newBuilder().setVehicle(1);
    request
        .getProblem()
        .getStopsList()
        .forEach(stop -> alone.addVisitsBuilder().setStopId(stop.getId()));
    request.getStartBuilder().setReassignmentCost(5).getPlanBuilder().addRoutes(alone);
    SolveRequest.Builder longer = request.clone();
    longer.getOptionsBuilder().setIterationLimit(2000);
    Plan saved = lastPlan(submit(longer));

    Plan resumed =
        lastPlan(
            engine.resume(
                Solve.getDefaultInstance(),
                request.build(),
                Revision.ORIGINAL,
                EarlierWork.NONE,
                saved));

    assertThat(resumed.getCost()).isLessThanOrEqualTo(saved.getCost() + 1e-6);
    assertThat(resumed.getReassignmentCost()).isGreaterThan(100);
    assertThat(lastPlan(submit(request)).getCost()).isGreaterThan(saved.getCost() + 1);
  }

  @Test
  void theVehiclesOwnLocationsTakeMemoryAsStopsDo() {
    SolveRequest.Builder request = Requests.endless(10);
    request.getProblemBuilder().clearCapacity();
    for (int home = 0; home < 1000; home++) {
      request.getProblemBuilder().addVehicleTypesBuilder().getStartBuilder().setX(home).setY(0);
    }

    Statuses.assertTooLarge(catchThrowable(() -> submit(request)), "-Xmx");
  }

  @Test
  void aSolveThatGetsNoThreadFailsAloneAndLeavesTheCoreToOthers() {
    AtomicBoolean exhausted = new AtomicBoolean(true);
    Executor threads =
        task -> {
          if (exhausted.getAndSet(false)) {
            throw new OutOfMemoryError("unable to create native thread");
          }
          THREADS.execute(task);
        };
    engine = new Engine(ONE_CORE, heap, threads, timer, Observer.NONE);

    assertFailsAlone();
  }

  @Test
  void aSolveThatThrowsFailsAloneAndLeavesTheCoreToOthers() {
    AtomicBoolean broken = new AtomicBoolean(true);
    Observer observer =
        new Observer() {
          @Override
          public void started(Solve solve, Duration queued) {
            if (broken.getAndSet(false)) {
              throw new IllegalStateException("broken");
            }
          }
        };
    engine = new Engine(ONE_CORE, heap, THREADS, timer, observer);

    assertFailsAlone();
  }

  /** A share of the cores that was left behind, without a plan, would starve the next solve. */
  private void assertFailsAlone() {
    Solve failed = outcome(submit(Requests.endless(100)));
    assertThat(failed.getState()).isEqualTo(SolveState.SOLVE_STATE_FAILED);
    assertThat(failed.getFailure()).isNotEmpty();

    SolveHandle next = submit(Requests.endless(100));
    Eventually.holds(() -> next.solve().getIterations() > 100);
  }

  private SolveHandle submit(SolveRequest.Builder request) {
    return engine.submit(Solve.getDefaultInstance(), request.build(), null);
  }

  /** Gives the refusal, or null. */
  private Throwable revise(SolveHandle handle, int number, int stops) {
    ReviseSolveRequest request = Requests.revision("", number, Requests.problem(stops)).build();
    Throwable refusal =
        catchThrowable(() -> engine.reviser().revise(handle, request).toCompletableFuture().join());
    return refusal instanceof CompletionException ? refusal.getCause() : refusal;
  }

  private static Plan lastPlan(SolveHandle handle) throws IOException {
    outcome(handle);
    return Plan.parseFrom(handle.best().whole());
  }

  private static Solve outcome(SolveHandle handle) {
    return handle
        .ended()
        .toCompletableFuture()
        .orTimeout(Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS)
        .join();
  }
}
