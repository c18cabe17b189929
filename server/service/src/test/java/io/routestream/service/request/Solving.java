package io.routestream.service.request;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import io.routestream.service.oracle.Verifier;
import io.routestream.solver.Host;
import io.routestream.solver.Solver;
import io.routestream.solver.stage.StageName;
import io.routestream.v1.Plan;
import io.routestream.v1.SolveRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Solves without a server, and so sees the plans too that a stream might skip. */
final class Solving implements Host {
  /** Ends a solve that hangs, so that its test fails. */
  private static final long PATIENCE_NANOS = 120_000_000_000L;

  private static final Executor THREADS =
      Executors.newCachedThreadPool(new ThreadFactoryBuilder().setDaemon(true).build());

  private final long began = System.nanoTime();
  private final CheckedRequest request;
  private final List<Plan> plans = new ArrayList<>();

  private Solving(CheckedRequest request) {
    this.request = request;
  }

  /** Every plan that the solver finds, not yet verified. */
  static List<Plan> plans(SolveRequest request) {
    return plans(CheckedRequest.of(request));
  }

  static List<Plan> plans(CheckedRequest checked) {
    Solving host = new Solving(checked);
    new Solver(checked.problem(), checked.start(), checked.settings(), host).run();
    if (host.stopRequested()) {
      throw new AssertionError("the solve did not end by itself");
    }
    return host.plans;
  }

  /** The last plan, once all have been verified. */
  static Plan best(SolveRequest request) {
    List<Plan> plans = plans(request);
    Verifier.verifyStream(request, plans);
    return plans.get(plans.size() - 1);
  }

  @Override
  public long elapsedNanos() {
    return System.nanoTime() - began;
  }

  @Override
  public Executor executor() {
    return THREADS;
  }

  @Override
  public boolean stopRequested() {
    return elapsedNanos() > PATIENCE_NANOS;
  }

  @Override
  public boolean abandoned() {
    return stopRequested();
  }

  @Override
  public void improved(io.routestream.solver.model.Plan plan, StageName stage, long iterations) {
    plans.add(request.render(plan));
  }

  @Override
  public void rejected(String fault, StageName stage) {
    throw new AssertionError(stage + " offered a plan in which " + fault);
  }
}
