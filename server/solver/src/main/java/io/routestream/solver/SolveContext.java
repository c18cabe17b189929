package io.routestream.solver;

import io.routestream.solver.evaluation.PlanAudit;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Start;
import io.routestream.solver.spatial.Neighbours;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** What a solve's stages share: the best plan, the neighbour lists, the rules and the threads. */
final class SolveContext implements StageContext {
  /** Longer lists reach across gaps between clusters, and cost set-up time and memory. */
  private static final int NEIGHBOURS = 48;

  private final ReducedProblem reduced;
  private final PlanAudit audit;
  private final Settings settings;
  private final StopRules rules;
  private final Host host;
  private final Workers workers;
  private StageName stage = StageName.INSERTION;
  private @Nullable Plan best;
  private @Nullable Neighbours neighbours;

  /** Whether the best plan stands in for a first plan that failed the audit. */
  private boolean onlyLocks;

  SolveContext(Problem whole, Start start, Settings settings, StopRules rules, Host host) {
    this.reduced = new ReducedProblem(whole, start);
    this.audit = new PlanAudit(whole, start.locked());
    this.settings = settings;
    this.rules = rules;
    this.host = host;
    this.workers = new Workers(settings.threads(), host.executor());
  }

  void perform(Stage next) {
    stage = next.name();
    if (problem().stopCount() == 0) {
      offer(List.of());
    } else if (stage == StageName.RUIN_RECREATE || !holdsOnlyLocks()) {
      next.run(this);
    }
  }

  /** The paper's stages improve complete plans, so only ruin-and-recreate can go on from this. */
  private synchronized boolean holdsOnlyLocks() {
    return onlyLocks;
  }

  synchronized boolean hasPlan() {
    return best != null;
  }

  @Override
  public Problem problem() {
    return reduced.problem();
  }

  @Override
  public Start start() {
    return reduced.start();
  }

  @Override
  public synchronized Plan best() {
    return Objects.requireNonNull(best, "no stage has offered a plan yet");
  }

  @Override
  public synchronized Neighbours neighbours() {
    if (neighbours == null) {
      neighbours =
          Neighbours.of(problem(), NEIGHBOURS, hasPlan() ? this::shouldStop : this::abandoned);
    }
    return neighbours;
  }

  @Override
  public long seed() {
    return settings.seed();
  }

  @Override
  public int threads() {
    return settings.threads();
  }

  @Override
  public void inParallel(int count, IntConsumer task) {
    workers.run(count, task);
  }

  @Override
  public boolean shouldStop() {
    return rules.shouldStop();
  }

  @Override
  public boolean abandoned() {
    return rules.shouldStop() && host.abandoned();
  }

  @Override
  public long iterationsLeft() {
    return rules.iterationsLeft();
  }

  @Override
  public void countIterations(long done) {
    rules.count(done);
  }

  @Override
  public void estimateGain(double sweeps) {
    rules.estimateGain(sweeps);
  }

  @Override
  public boolean wantsFrequentEstimates() {
    return rules.wantsFrequentEstimates();
  }

  @Override
  public double progress() {
    return rules.progress();
  }

  /** The plan is audited in the caller's numbering, so that the renumbering is checked too. */
  @Override
  public synchronized void offer(List<Route> routes) {
    Plan plan = Plan.of(problem(), routes);
    if (best != null && !plan.betterThan(best)) {
      return;
    }
    Plan whole = reduced.restore(plan.routes());
    String fault = audit.faultOf(whole.routes());
    if (fault == null) {
      best = plan;
      onlyLocks = false;
      rules.improved(whole);
      host.improved(whole, stage, rules.iterations());
    } else {
      host.rejected(fault, stage);
      if (best == null) {
        fallBackOnLocks(fault);
      }
    }
  }

  /** The locked routes alone are a feasible plan, however much it leaves out. */
  private void fallBackOnLocks(String fault) {
    if (onlyLocks) {
      throw new IllegalStateException("even the locked routes fail the audit: " + fault);
    }
    onlyLocks = true;
    offer(start().lockedRoutes());
    onlyLocks = true;
  }
}
