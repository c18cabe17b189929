package io.routestream.bench.load;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.harness.Trace;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveState;
import java.util.ArrayList;
import java.util.List;

/** Short solves, one after another, while long ones hold every core. */
record BusyCores(ServerProcess server) {
  private static final int SHORT_SOLVES = 200;
  private static final int SETTLE_MILLIS = 1500;

  void measure(Findings findings) throws InterruptedException {
    int cores = Runtime.getRuntime().availableProcessors();
    // Closing the connection ends the long solves.
    try (BenchClient holder = server.connect();
        BenchClient client = server.connect()) {
      List<String> holding = new ArrayList<>();
      for (int core = 0; core < cores; core++) {
        SolveRequest request = BenchClient.request(RandomProblems.uniform(1000, core), 60).build();
        holding.add(holder.stub().solve(request).next().getUpdate().getSolveId());
      }
      Thread.sleep(SETTLE_MILLIS);

      Sample seconds = new Sample();
      while (seconds.size() < SHORT_SOLVES
          && holding.stream().allMatch(id -> isRunning(client, id))) {
        Problem problem = RandomProblems.uniform(100, seconds.size());
        Trace trace =
            client.solve(BenchClient.request(problem, 1).build(), new Trace(), Trace::hasPlan);
        new PlanVerifier(client).verify(problem, trace.plan());
        seconds.add(trace.firstPlanSeconds());
      }
      findings.expect(
          "Busy: 100-stop solves begun while " + cores + " solves of 60 s ran",
          String.valueOf(seconds.size()),
          String.valueOf(SHORT_SOLVES),
          seconds.size() == SHORT_SOLVES);
      if (seconds.size() > 0) {
        findings.note("Busy: first plan, median", MarkdownTable.time(seconds.median()));
        findings.expectWithin("Busy: first plan, 99th percentile", seconds.percentile(99), 0.25);
      }
    }
  }

  private static boolean isRunning(BenchClient client, String id) {
    GetSolveRequest request =
        GetSolveRequest.newBuilder().setSolveId(id).setSummaryOnly(true).build();
    return client.stub().getSolve(request).getSolve().getState() == SolveState.SOLVE_STATE_RUNNING;
  }
}
