package io.routestream.bench.quality;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Trace;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.Objective;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * RouteStream itself.
 *
 * @param baseline whether it is the other build that this one is compared with
 * @param objective what is added to each problem's own
 * @param moments the times, in seconds, at which a longer solve's plan is taken too
 */
record RouteStreamSolver(
    String name, boolean baseline, SolveOptions options, Objective objective, List<Double> moments)
    implements SolverUnderTest {
  @Override
  public boolean isRival() {
    return baseline;
  }

  @Override
  public List<Result> run(Trial trial, ProblemFile file, JobServers servers)
      throws IOException, InterruptedException {
    List<Double> earlier = momentsBefore(trial.limit());
    Problem problem = problem(trial, file);
    SolveRequest.Builder request = request(problem, trial.limit(), trial.seed());
    // Rivals write one plan, at the end. So does this, unless earlier plans have to be verified.
    request.getStreamBuilder().setSummariesOnly(earlier.isEmpty());
    Trace trace = new Trace(earlier, problem.getObjective());
    servers.clientOf(this).solve(request.build(), trace, soFar -> false);

    List<Result> results = new ArrayList<>();
    Plan last = servers.verifier().verify(trial.instance(), file, problem, trace.plan());
    results.add(
        trial.finished(PlanFigures.of(last, problem.getObjective()), SolveFigures.of(trace)));
    for (double moment : earlier) {
      try {
        Plan plan = trace.standingAt(moment).orElseThrow(() -> new BenchFailure("no plan yet"));
        Plan verified = servers.verifier().verify(trial.instance(), file, problem, plan);
        results.add(trial.stoodAt(moment, PlanFigures.of(verified, problem.getObjective())));
      } catch (BenchFailure e) {
        results.add(trial.failed(moment, String.valueOf(e.getMessage())));
      }
    }
    return results;
  }

  @Override
  public List<Double> momentsBefore(double limit) {
    return moments.stream().filter(moment -> limit == 0 || moment < limit).toList();
  }

  /** Solves without a record, so that the code for this kind of problem is compiled. */
  void warmUp(Trial trial, ProblemFile file, JobServers servers, double seconds) {
    servers.clientOf(this).solve(request(problem(trial, file), seconds, 0).build());
  }

  private Problem problem(Trial trial, ProblemFile file) {
    Problem problem = trial.instance().problem(file);
    return objective.equals(Objective.getDefaultInstance())
        ? problem
        : problem.toBuilder().mergeObjective(objective).build();
  }

  private SolveRequest.Builder request(Problem problem, double limit, long seed) {
    SolveRequest.Builder request = BenchClient.request(problem, limit);
    request.getOptionsBuilder().mergeFrom(options).setSeed(seed);
    if (limit == 0) {
      request.getOptionsBuilder().clearTimeLimit();
    }
    return request;
  }
}
