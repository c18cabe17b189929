package io.routestream.bench.paper;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Trace;
import io.routestream.v1.Algorithm;
import io.routestream.v1.EndReason;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;

/** The algorithms that the paper compares, in the order of its columns. */
enum Method {
  OSMAN(Algorithm.ALGORITHM_OSMAN),
  BALANCED(Algorithm.ALGORITHM_BALANCED),
  COMBINED(Algorithm.ALGORITHM_COMBINED);

  /** Only there to set aside the limit that a solve without one is given. */
  private static final double AMPLE_SECONDS = 600;

  private final Algorithm algorithm;

  Method(Algorithm algorithm) {
    this.algorithm = algorithm;
  }

  /** Of three values in the columns' order, this method's. */
  <T> T pick(T osman, T balanced, T combined) {
    return switch (this) {
      case OSMAN -> osman;
      case BALANCED -> balanced;
      case COMBINED -> combined;
    };
  }

  /** Runs the algorithm to its own end. */
  Trace solve(BenchClient client, Problem problem, boolean tenureSweep, int threads) {
    SolveRequest.Builder request = BenchClient.request(problem, AMPLE_SECONDS);
    request
        .getOptionsBuilder()
        .setAlgorithm(algorithm)
        .setTenureSweep(tenureSweep && this != BALANCED)
        .setThreads(threads);
    Trace trace = client.solve(request.build());
    if (trace.last().getEndReason() != EndReason.END_REASON_COMPLETED) {
      throw new BenchFailure(this + " was cut short: " + trace.last().getEndReason());
    }
    return trace;
  }
}
