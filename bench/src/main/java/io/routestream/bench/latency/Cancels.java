package io.routestream.bench.latency;

import io.grpc.Context;
import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.harness.Stopwatch;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.Algorithm;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.Problem;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stage;
import java.io.IOException;
import java.util.List;

/** How soon the solving threads are idle after a caller hangs up, in each stage. */
record Cancels(ServerProcess server, BenchClient client, int repeats) {
  private static final int POLL_MILLIS = 5;

  /** Each repeat hangs up this much deeper into the stage. */
  private static final int STEP_MILLIS = 15;

  /** A solve that stays in the stage for long enough to be cancelled there. */
  private record Case(String name, Stage stage, Algorithm algorithm, Problem problem) {}

  void measure(Findings findings) throws IOException, InterruptedException {
    Problem large = RandomProblems.uniform(100_000, 1);
    Problem oneRoute = RandomProblems.uniform(20_000, Integer.MAX_VALUE, 1);
    Problem medium = RandomProblems.uniform(1000, 1);
    Problem.Builder timed = RandomProblems.uniform(50_000, 1).toBuilder();
    timed.getStopsBuilderList().forEach(stop -> stop.addTimeWindowsBuilder().setEnd(5));
    for (Case each :
        List.of(
            new Case("clustering", Stage.STAGE_CLUSTERING, Algorithm.ALGORITHM_BALANCED, large),
            new Case(
                "Lin-Kernighan", Stage.STAGE_LIN_KERNIGHAN, Algorithm.ALGORITHM_BALANCED, oneRoute),
            new Case("savings", Stage.STAGE_SAVINGS, Algorithm.ALGORITHM_OSMAN, large),
            new Case("Osman's search", Stage.STAGE_OSMAN, Algorithm.ALGORITHM_COMBINED, medium),
            new Case("insertion", Stage.STAGE_INSERTION, Algorithm.ALGORITHM_AUTO, timed.build()),
            new Case(
                "ruin-and-recreate",
                Stage.STAGE_RUIN_RECREATE,
                Algorithm.ALGORITHM_AUTO,
                medium))) {
      String measure =
          String.format(
              "Idle after a cancel in %s, %,d stops, worst",
              each.name(), each.problem().getStopsCount());
      try {
        Sample seconds = new Sample();
        for (int i = 0; i < repeats; i++) {
          seconds.add(idleSeconds(each, i * STEP_MILLIS));
        }
        findings.expectWithin(measure, seconds.max(), 0.05);
      } catch (BenchFailure e) {
        findings.expect(measure, String.valueOf(e.getMessage()), "no fault", false);
      }
    }
  }

  private double idleSeconds(Case each, int depthMillis) throws IOException, InterruptedException {
    SolveRequest.Builder request = BenchClient.request(each.problem(), 10);
    request.getOptionsBuilder().setAlgorithm(each.algorithm());
    SolvingThreads threads;
    try (Context.CancellableContext call = Context.current().withCancellation()) {
      String id = start(call, request.build());
      for (Solve solve = get(id); solve.getStage() != each.stage(); solve = get(id)) {
        if (solve.hasEndTime()) {
          throw new BenchFailure("the solve was never seen in that stage");
        }
        Thread.sleep(POLL_MILLIS);
      }
      threads = SolvingThreads.of(server.pid());
      Thread.sleep(depthMillis);
      Solve solve = get(id);
      if (solve.getStage() != each.stage() || solve.hasEndTime()) {
        throw new BenchFailure("the stage was over too soon");
      }
    }
    return threads.idleAfter(Stopwatch.start());
  }

  private String start(Context call, SolveRequest request) {
    Context outside = call.attach();
    try {
      return client.stub().solve(request).next().getUpdate().getSolveId();
    } finally {
      call.detach(outside);
    }
  }

  private Solve get(String id) {
    return client
        .stub()
        .getSolve(GetSolveRequest.newBuilder().setSolveId(id).setSummaryOnly(true).build())
        .getSolve();
  }
}
