package io.routestream.service.engine;

import io.grpc.Context;
import io.grpc.Contexts;
import io.routestream.service.request.CheckedRequest;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.function.BiPredicate;

/**
 * Checks revisions as fully as new solves, and hands them to an engine. The search goes on
 * meanwhile, so a refusal leaves its solve as it was. Safe for all threads.
 */
public final class Reviser {
  private final Engine engine;
  private final SolveChecker checker;
  private final EngineLimits limits;
  private final MemoryBudget heap;
  private final Executor threads;
  private final Observer observer;

  /** Makes a sound revision the solve's own. */
  public interface Commit {
    /** Gives false if a repeat of the revision came first, and throws if anything else did. */
    boolean commit(SolveRequest request, SolveEstimate estimate);
  }

  Reviser(
      Engine engine,
      SolveChecker checker,
      EngineLimits limits,
      MemoryBudget heap,
      Executor threads,
      Observer observer) {
    this.engine = engine;
    this.checker = checker;
    this.limits = limits;
    this.heap = heap;
    this.threads = threads;
    this.observer = observer;
  }

  /** Revises a solve that is on this machine, for the current call. */
  public CompletionStage<Void> revise(SolveHandle handle, ReviseSolveRequest request) {
    Revision revision = Revision.of(request);
    SolveSnapshot current = handle.snapshot();
    if (!revision.follows(current.revision(), current.solve().hasEndTime())) {
      return CompletableFuture.completedFuture(null);
    }
    long arrivedAt = Engine.requestArrival();
    ProblemOutline outline = current.outline();
    return checkThen(
        new RevisionBasis(current.solve(), outline.bytes(), outline.start(), current.best()),
        request,
        (whole, checked) -> {
          if (engine.revise(handle, revision, checked, arrivedAt)) {
            return true;
          }
          // Unless another revision came first, the solve is ending.
          Revision latest = handle.snapshot().revision();
          return revision.follows(latest, latest.equals(current.revision()));
        });
  }

  /** Revises a solve that is kept elsewhere, for the current call. */
  public CompletionStage<Void> revise(
      RevisionBasis basis, ReviseSolveRequest request, Commit commit) {
    return checkThen(basis, request, (whole, checked) -> commit.commit(whole, checked.estimate()));
  }

  /**
   * Has a solve on this machine go on with a revision that was committed elsewhere. Does nothing to
   * one that is ending.
   */
  public void adopt(SolveHandle handle, Revision revision, SolveRequest request) {
    long arrivedAt = System.nanoTime();
    engine.revise(handle, revision, checker.check(handle.solve(), request, null), arrivedAt);
  }

  /**
   * Roads can show faults too. They take long to measure, so that is not done on the call's thread.
   */
  private CompletionStage<Void> checkThen(
      RevisionBasis basis,
      ReviseSolveRequest request,
      BiPredicate<SolveRequest, CheckedSolve> commit) {
    RequestRules.check(request.getProblem(), limits);
    Context call = Context.current();
    MemoryBudget.Lease memory = heap.of(basis.solve().getOwner()).takeOverRequest();
    try {
      memory.growBy(basis.heapBytesFor(request));
      SolveRequest whole = basis.revisedBy(request);
      Solve heading = basis.solve().toBuilder().setRevision(request.getRevision()).build();
      CheckedSolve checked = checker.check(heading, whole, null);
      heap.requireRoomFor(checked.estimate().heapBytes());
      return CompletableFuture.runAsync(
          () -> {
            try (memory) {
              CheckedSolve measured = measured(checked, memory, call);
              if (commit.test(whole, measured)) {
                observer.revised(measured.estimate().solve());
              }
            }
          },
          checked.roads() == null ? Runnable::run : threads);
    } catch (RuntimeException | Error refusal) {
      memory.close();
      throw refusal;
    }
  }

  private CheckedSolve measured(CheckedSolve checked, MemoryBudget.Lease memory, Context call) {
    SolveRoads roads = checked.roads();
    if (roads == null) {
      return checked;
    }
    memory.growBy(roads.needs().heapBytes());
    Duration timeLeft =
        AdmittedSolve.earliest(limits.solveTime(), AdmittedSolve.until(call.getDeadline()));
    try {
      CheckedRequest measured = roads.measure(checked.request(), timeLeft, call::isCancelled);
      return new CheckedSolve(measured, checked.estimate(), roads);
    } catch (CancellationException hungUp) {
      throw Contexts.statusFromCancelled(call).asRuntimeException();
    }
  }
}
