package io.routestream.bench.latency;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.harness.Trace;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import java.io.IOException;

/** How the time to the first plan and the memory in use then grow from 10,000 stops to 100,000. */
record Growth(ServerProcess server, BenchClient client, int repeats) {
  private static final int MOST_GROWTH = 15;

  private record Needs(double seconds, double megabytes) {}

  void measure(Findings findings) throws IOException, InterruptedException {
    Needs small = needs(10_000, findings);
    Needs large = needs(100_000, findings);
    expectGrowth(findings, "time to the first plan", large.seconds() / small.seconds());
    expectGrowth(findings, "memory", large.megabytes() / small.megabytes());
  }

  private static void expectGrowth(Findings findings, String what, double factor) {
    findings.expect(
        "Growth of " + what,
        String.format("%.1f times", factor),
        "at most " + MOST_GROWTH + " times",
        factor > 0 && factor <= MOST_GROWTH);
  }

  private Needs needs(int stops, Findings findings) throws IOException, InterruptedException {
    Problem problem = RandomProblems.uniform(stops, 1);
    SolveRequest request = BenchClient.request(problem, Timings.AMPLE_SECONDS).build();
    double megabytes = memory(request);
    Sample seconds = new Sample();
    for (int i = 0; i < repeats; i++) {
      Trace trace = client.solve(request, new Trace(), Trace::hasPlan);
      new PlanVerifier(client).verify(problem, trace.plan());
      seconds.add(trace.firstPlanSeconds());
    }
    findings.note(
        String.format("First plan, %,d stops: median time, live heap", stops),
        String.format("%s, %.1f MB", MarkdownTable.time(seconds.median()), megabytes));
    return new Needs(seconds.median(), megabytes);
  }

  /** Weighs the heap while a solve that has just sent its first plan goes on. */
  private double memory(SolveRequest request) throws IOException, InterruptedException {
    double before = server.liveMegabytes();
    Sample during = new Sample();
    client.solve(request, new Trace(), trace -> trace.hasPlan() && weigh(during));
    return during.max() - before;
  }

  private boolean weigh(Sample megabytes) {
    try {
      megabytes.add(server.liveMegabytes());
      return true;
    } catch (IOException | InterruptedException e) {
      throw new BenchFailure("cannot weigh the heap", e);
    }
  }
}
