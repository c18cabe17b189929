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

/** How the time to the first plan and the memory in use then grow with ten times the stops. */
record Growth(ServerProcess server, BenchClient client, int repeats) {
  private static final int MOST_GROWTH = 15;
  private static final int WARM_UP_SECONDS = 3;

  private record Needs(double seconds, double megabytes) {}

  void plain(Findings findings) throws IOException, InterruptedException {
    measure("", RandomProblems.uniform(10_000, 1), RandomProblems.uniform(100_000, 1), findings);
  }

  void shipments(Findings findings) throws IOException, InterruptedException {
    // Code that is not yet compiled would slow the small problem most, and hide growth.
    client.solve(BenchClient.request(RandomProblems.shipments(1000, 0), WARM_UP_SECONDS).build());
    measure(
        " with shipments",
        RandomProblems.shipments(1000, 1),
        RandomProblems.shipments(10_000, 1),
        findings);
  }

  private void measure(String kind, Problem smaller, Problem larger, Findings findings)
      throws IOException, InterruptedException {
    Needs small = needs(kind, smaller, findings);
    Needs large = needs(kind, larger, findings);
    expectGrowth(findings, "time to the first plan" + kind, large.seconds() / small.seconds());
    expectGrowth(findings, "memory" + kind, large.megabytes() / small.megabytes());
  }

  private static void expectGrowth(Findings findings, String what, double factor) {
    findings.expect(
        "Growth of " + what,
        String.format("%.1f times", factor),
        "at most " + MOST_GROWTH + " times",
        factor > 0 && factor <= MOST_GROWTH);
  }

  private Needs needs(String kind, Problem problem, Findings findings)
      throws IOException, InterruptedException {

    SolveRequest request = BenchClient.request(problem, Timings.AMPLE_SECONDS).build();
    double megabytes = memory(request);
    Sample seconds = new Sample();
    for (int i = 0; i < repeats; i++) {
      Trace trace = client.solve(request, new Trace(), Trace::hasPlan);
      new PlanVerifier(client).verify(problem, trace.plan());
      seconds.add(trace.firstPlanSeconds());
    }
    findings.note(
        String.format(
            "First plan, %,d stops%s: median time, live heap", problem.getStopsCount(), kind),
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
