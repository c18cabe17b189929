package io.routestream.solver;

import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Start;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageName;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;

/** Runs stages or whole algorithms in a test and keeps their plans. Its clock is not real. */
public final class StageRunner implements Host {
  private final List<Plan> plans = new ArrayList<>();
  private final AtomicLong polls = new AtomicLong();
  private long pollsBeforeStop = Long.MAX_VALUE;
  private Limits limits = Limits.ofTime(Duration.ofDays(1));
  private int threads = 1;
  private boolean tenureSweep;
  private boolean abandoned;
  private Start earlier = Start.NONE;
  private long iterations;
  private Duration clock = Duration.ZERO;
  private long nanosPerPoll;
  private OptionalDouble expectedGain = OptionalDouble.empty();

  /** Asks to stop once the stages have asked this often whether they should. */
  public StageRunner stoppingAfter(long pollCount) {
    pollsBeforeStop = pollCount;
    return this;
  }

  public StageRunner limitedTo(long iterationLimit) {
    limits = Limits.ofIterations(iterationLimit);
    return this;
  }

  /** Sets a time limit, and a clock that reaches it once the stages have asked this often. */
  public StageRunner timedOutAfter(long pollCount) {
    nanosPerPoll = 1;
    limits = Limits.ofTime(Duration.ofNanos(pollCount));
    return this;
  }

  public StageRunner sweepingOn(int threadCount) {
    tenureSweep = true;
    return on(threadCount);
  }

  public StageRunner on(int threadCount) {
    threads = threadCount;
    return this;
  }

  /** Wants no plan at all. */
  public StageRunner abandoning() {
    abandoned = true;
    return stoppingAfter(0);
  }

  public StageRunner from(List<Route> routes) {
    earlier = new Start(routes, List.of());
    return this;
  }

  /** The last plan of the algorithm. */
  public Plan solve(Problem problem, Algorithm algorithm) {
    start(problem, algorithm);
    return plans.get(plans.size() - 1);
  }

  /** Runs the algorithm, which may end without a plan. */
  public void start(Problem problem, Algorithm algorithm) {
    Solver solver = new Solver(problem, earlier, settings(algorithm), this);
    solver.run();
    iterations = solver.iterations();
    expectedGain = solver.expectedGain();
  }

  /** The last plan of the stages. */
  public Plan run(Problem problem, Stage... stages) {
    Settings settings = settings(Algorithm.COMBINED);
    StopRules rules = new StopRules(settings, problem.stopCount(), this);
    SolveContext context = new SolveContext(problem, Start.NONE, settings, rules, this);
    for (Stage stage : stages) {
      context.perform(stage);
    }
    iterations = rules.iterations();
    return plans.get(plans.size() - 1);
  }

  public void setClock(Duration elapsed) {
    clock = elapsed;
  }

  public List<Plan> plans() {
    return plans;
  }

  public long iterations() {
    return iterations;
  }

  public OptionalDouble expectedGain() {
    return expectedGain;
  }

  public long polls() {
    return polls.get();
  }

  @Override
  public long elapsedNanos() {
    return clock.toNanos() + nanosPerPoll * polls();
  }

  @Override
  public Executor executor() {
    return task -> new Thread(task).start();
  }

  @Override
  public boolean stopRequested() {
    return polls.getAndIncrement() >= pollsBeforeStop;
  }

  @Override
  public boolean abandoned() {
    return abandoned;
  }

  @Override
  public void improved(Plan plan, StageName stage, long iterationsDone) {
    plans.add(plan);
  }

  @Override
  public void rejected(String fault, StageName stage) {
    throw new AssertionError(stage + " offered a plan in which " + fault);
  }

  private Settings settings(Algorithm algorithm) {
    return new Settings(algorithm, tenureSweep, 1, threads, limits);
  }
}
