package io.routestream.bench.latency;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.Trace;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.Algorithm;
import io.routestream.v1.EndReason;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import java.util.List;
import java.util.function.Predicate;

/** What a client can time by itself. */
record Timings(BenchClient client, Findings findings, int repeats) {
  /** A limit that is never meant to be reached. */
  static final double AMPLE_SECONDS = 60;

  void firstPlan() {
    Sample seconds = new Sample();
    Sample solving = new Sample();
    for (int seed = 1; seed <= 10 * repeats; seed++) {
      SolveRequest request =
          BenchClient.request(RandomProblems.uniform(1000, seed), AMPLE_SECONDS).build();
      Trace trace = verified(request, Trace::hasPlan);
      seconds.add(trace.firstPlanSeconds());
      solving.add(trace.serverSeconds());
    }
    findings.note(
        "First plan, 1,000 stops, median on the server's clock",
        MarkdownTable.time(solving.median()));
    findings.note("First plan, 1,000 stops, median", MarkdownTable.time(seconds.median()));
    findings.expectWithin(
        "First plan, 1,000 stops, worst of " + seconds.size(), seconds.max(), 0.05);
  }

  void combined(Problem cmt5) {
    SolveRequest.Builder request = BenchClient.request(cmt5, AMPLE_SECONDS);
    request.getOptionsBuilder().setAlgorithm(Algorithm.ALGORITHM_COMBINED);
    Sample seconds = new Sample();
    for (int i = 0; i < repeats; i++) {
      seconds.add(endedBy(EndReason.END_REASON_COMPLETED, request).seconds());
    }
    findings.expectWithin("CMT5, combined, median", seconds.median(), 0.5);
    request.getOptionsBuilder().setTenureSweep(true);
    findings.expectWithin(
        "CMT5, combined with the tenure sweep, one thread",
        endedBy(EndReason.END_REASON_COMPLETED, request).seconds(),
        10);
  }

  /** The limits differ, so that they fall into different stages. */
  void overrun() {
    for (int stops : List.of(100, 1000, 5000, 20_000)) {
      Sample late = new Sample();
      Sample solving = new Sample();
      for (int i = 1; i <= repeats; i++) {
        double limit = 0.15 * i * i;
        Trace trace =
            endedBy(
                EndReason.END_REASON_TIME_LIMIT,
                BenchClient.request(RandomProblems.uniform(stops, i), limit));
        late.add(trace.overrun(limit));
        solving.add(trace.serverOverrun(limit));
      }
      findings.note(
          String.format("Solving after the limit, %,d stops, worst on the server's clock", stops),
          MarkdownTable.time(solving.max()));
      findings.expectWithin(
          String.format("Last message after the limit, %,d stops, worst", stops), late.max(), 0.05);
    }
  }

  private Trace endedBy(EndReason reason, SolveRequest.Builder request) {
    Trace trace = verified(request.build(), Trace::ended);
    if (trace.last().getEndReason() != reason) {
      throw new BenchFailure(
          "a solve ended with " + trace.last().getEndReason() + ", not " + reason);
    }
    return trace;
  }

  private Trace verified(SolveRequest request, Predicate<Trace> enough) {
    Trace trace = client.solve(request, new Trace(), enough);
    new PlanVerifier(client).verify(request.getProblem(), trace.plan());
    return trace;
  }
}
