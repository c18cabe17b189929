package io.routestream.service.engine;

import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Deadline;
import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadWork;
import io.routestream.service.request.Evaluation;
import io.routestream.service.request.RoadNeeds;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Answers {@code Evaluate} within the server's limits, and on its roads if it has any. */
public record Evaluator(EngineLimits limits, MemoryBudget heap, @Nullable RoadNetwork roads) {
  /** For a server without roads. */
  public Evaluator(EngineLimits limits) {
    this(limits, new MemoryBudget(0, ""), null);
  }

  /** Takes no time, so that a problem that is too large need not wait to be refused. */
  public void checkSize(EvaluateRequest request) {
    RequestRules.check(request.getProblem(), limits);
  }

  /** Works on the calling thread. Work on roads ends when the call does. */
  public EvaluateResponse evaluate(String caller, EvaluateRequest request, Context call) {
    Evaluation evaluation = Evaluation.of(request);
    RoadNeeds needs = evaluation.roadNeeds();
    if (needs == null) {
      return evaluation.verdict();
    }
    RoadNetwork network = RoadRefusals.require(roads);
    try (MemoryBudget.Lease memory = heap.of(caller).lease()) {
      memory.growTo(needs.heapBytes());
      return evaluation.verdictOn(network, new CallWork(call, memory, needs.heapBytes()));
    } catch (RoadFailure failure) {
      throw RoadRefusals.of(failure);
    }
  }

  private record CallWork(Context call, MemoryBudget.Lease memory, long resultBytes)
      implements RoadWork {
    @Override
    public void checkpoint() {
      if (call.isCancelled()) {
        throw Contexts.statusFromCancelled(call).asRuntimeException();
      }
    }

    @Override
    public void reserve(long bytes) {
      memory.growTo(resultBytes + bytes);
    }

    @Override
    public Duration timeLeft() {
      Deadline deadline = call.getDeadline();
      return AdmittedSolve.until(deadline);
    }
  }
}
