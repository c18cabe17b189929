package io.routestream.bench.load;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.harness.Trace;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/** One caller's solves of one thread: first alone, and then while another floods the server. */
record TwoCallers(ServerProcess server) {
  private static final String FLOODING = UUID.randomUUID().toString();
  private static final String SECOND = UUID.randomUUID().toString();
  private static final int SOLVES = 3;
  private static final int SOLVE_SECONDS = 2;
  private static final int LEAST_PERCENT = 40;

  /** So little that the flood's results overfill it. */
  private static final String RETENTION_MEMORY = "6MiB";

  static String[] serverFlags() throws IOException {
    Path tokens = Files.createTempFile("routestream-bench", ".tokens");
    tokens.toFile().deleteOnExit();
    Files.writeString(tokens, "flooding " + FLOODING + "\nsecond " + SECOND + "\n");
    return new String[] {"--tokens=" + tokens, "--retention-memory=" + RETENTION_MEMORY};
  }

  void measure(Findings findings) throws InterruptedException {
    try (BenchClient second = BenchClient.withToken(server.address(), SECOND, false)) {
      // The first round is for the compiler.
      List<Trace> all = new ArrayList<>(solveInTurn(second));
      List<Trace> alone = solveInTurn(second);
      List<Trace> beside;
      try (Flood flood = new Flood(server.address(), FLOODING)) {
        String oldest = flood.begin();
        beside = solveInTurn(second);
        findings.note("Shares: the flood", flood.describe());
        boolean overflowed = !isStored(flood.client(), oldest);
        findings.expect(
            "Shares: the flood's own first result",
            overflowed ? "forgotten" : "stored",
            "forgotten",
            overflowed);
      }
      double percent = 100 * iterations(beside) / iterations(alone);
      findings.expect(
          "Shares: the second caller's iterations, against alone on one core",
          String.format("%.0f%%", percent),
          "at least " + LEAST_PERCENT + "%",
          percent >= LEAST_PERCENT);
      findings.note(
          "Shares: its first plans, each with the time on the server's clock",
          beside.stream().map(TwoCallers::firstPlan).collect(Collectors.joining(", ")));
      findings.expectWithin(
          "Shares: its slowest first plan",
          beside.stream().mapToDouble(Trace::firstPlanSeconds).max().orElseThrow(),
          0.25);
      all.addAll(alone);
      all.addAll(beside);
      long stored = all.stream().filter(it -> isStored(second, it.last().getSolveId())).count();
      findings.expect(
          "Shares: its results that are still stored",
          String.valueOf(stored),
          String.valueOf(all.size()),
          stored == all.size());
    }
  }

  private static List<Trace> solveInTurn(BenchClient client) {
    Problem problem = RandomProblems.uniform(1000, 1);
    SolveRequest.Builder request = BenchClient.request(problem, SOLVE_SECONDS);
    request.getOptionsBuilder().setThreads(1);
    List<Trace> traces = new ArrayList<>();
    for (int i = 0; i < SOLVES; i++) {
      Trace trace = client.solve(request.build());
      new PlanVerifier(client).verify(problem, trace.plan());
      traces.add(trace);
    }
    return traces;
  }

  private static String firstPlan(Trace trace) {
    return String.format(
        "%s (%s)",
        MarkdownTable.time(trace.firstPlanSeconds()),
        MarkdownTable.time(trace.firstPlanServerSeconds()));
  }

  private static double iterations(List<Trace> traces) {
    return traces.stream().mapToLong(it -> it.last().getIterations()).average().orElseThrow();
  }

  private static boolean isStored(BenchClient client, String id) {
    try {
      GetSolveRequest request = GetSolveRequest.newBuilder().setSolveId(id).build();
      return client.stub().getSolve(request).getSolve().hasPlan();
    } catch (StatusRuntimeException e) {
      if (e.getStatus().getCode() == Status.Code.NOT_FOUND) {
        return false;
      }
      throw e;
    }
  }
}
