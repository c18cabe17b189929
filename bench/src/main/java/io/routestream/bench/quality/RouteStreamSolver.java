package io.routestream.bench.quality;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Trace;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.cli.format.ProblemFile;
import io.routestream.v1.Plan;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * RouteStream itself.
 *
 * @param moments the times, in seconds, at which a longer solve's plan is taken too
 */
record RouteStreamSolver(String name, SolveOptions options, List<Double> moments)
    implements SolverUnderTest {
  @Override
  public List<Result> run(Trial trial, ProblemFile file, PlanVerifier verifier)
      throws IOException, InterruptedException {
    List<Double> earlier = momentsBefore(trial.limit());
    SolveRequest.Builder request = request(file, trial.limit(), trial.seed());
    // Rivals write one plan, at the end. So does this, unless earlier plans have to be verified.
    request.getStreamBuilder().setSummariesOnly(earlier.isEmpty());
    Trace trace = verifier.client().solve(request.build(), new Trace(earlier), soFar -> false);

    List<Result> results = new ArrayList<>();
    double cost = verifier.verify(trial.instance(), file, trace.plan());
    results.add(
        trial.finished(
            cost,
            trace.seconds(),
            trace.firstPlanSeconds(),
            (double) trace.last().getIterations()));
    for (double moment : earlier) {
      try {
        Plan plan = trace.standingAt(moment).orElseThrow(() -> new BenchFailure("no plan yet"));
        results.add(trial.stoodAt(moment, verifier.verify(trial.instance(), file, plan)));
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
  void warmUp(BenchClient client, ProblemFile file, double seconds) {
    client.solve(request(file, seconds, 0).build());
  }

  private SolveRequest.Builder request(ProblemFile file, double limit, long seed) {
    SolveRequest.Builder request = BenchClient.request(file.request().getProblem(), limit);
    request.getOptionsBuilder().mergeFrom(options).setSeed(seed);
    if (limit == 0) {
      request.getOptionsBuilder().clearTimeLimit();
    }
    return request;
  }
}
