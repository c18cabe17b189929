package io.routestream.solver;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Start;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageName;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One solve. One thread calls {@link #run()}, once; any thread may ask how far it has come. */
public final class Solver {
  private final Problem problem;
  private final Start start;
  private final Settings settings;
  private final Host host;
  private final StopRules rules;
  private volatile @Nullable StageName stage;

  /** The paper's algorithms take only problems without a {@code Feature}. */
  public Solver(Problem problem, Start start, Settings settings, Host host) {
    this.problem = problem;
    this.start = start;
    this.settings = settings;
    this.host = host;
    this.rules = new StopRules(settings, problem.stopCount(), host);
  }

  /** Solves, and hands each better plan to the host: at least one, unless the host abandons it. */
  public Ending run() {
    SolveContext context = new SolveContext(problem, start, settings, rules, host);
    for (Stage next : Stages.of(settings, context.problem(), context.start())) {
      boolean due = rules.shouldStop() || rules.iterationsLeft() == 0;
      if (context.abandoned() || (due && context.hasPlan())) {
        break;
      }
      stage = next.name();
      try {
        context.perform(next);
      } catch (CancellationException stopped) {
        break;
      }
    }
    return rules.ending();
  }

  /** The stage at work; null before the first. */
  public @Nullable StageName stage() {
    return stage;
  }

  /** The iterations done so far, over all stages and threads. */
  public long iterations() {
    return rules.iterations();
  }

  /** The share of the cost that solving ten times as long is expected to save, once it is known. */
  public OptionalDouble expectedGain() {
    return rules.expectedGain();
  }
}
