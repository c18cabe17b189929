package io.routestream.bench.load;

import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.harness.Stopwatch;
import io.routestream.bench.harness.Table;
import java.io.IOException;

/** What a server with nothing to do holds. */
record Rest(double threads, double megabytes) {
  /** Pools of a fixed size start their threads on first use, and keep them. */
  private static final int SPARE_THREADS = 4 + 4 * Runtime.getRuntime().availableProcessors();

  /** For the finished solves that the server keeps on purpose. */
  private static final int SPARE_MEGABYTES = 64;

  /** Longer than pools keep an idle thread. */
  private static final int PATIENCE_SECONDS = 30;

  static Rest of(ServerProcess server) throws IOException, InterruptedException {
    return new Rest(threads(server), server.liveMegabytes());
  }

  void expectAgain(ServerProcess server, Findings findings)
      throws IOException, InterruptedException {
    Stopwatch clock = Stopwatch.start();
    while (clock.seconds() < PATIENCE_SECONDS
        && (solves(server) > 0 || threads(server) > threads + SPARE_THREADS)) {
      Thread.sleep(250);
    }
    findings.note("Crowd: waited for rest", Table.time(clock.seconds()));
    double solves = solves(server);
    findings.expect(
        "At rest: solves running or queued", String.format("%.0f", solves), "0", solves == 0);
    Rest after = of(server);
    findings.expect(
        "At rest: threads, before and after",
        String.format("%.0f, %.0f", threads, after.threads),
        "at most " + SPARE_THREADS + " more",
        after.threads <= threads + SPARE_THREADS);
    findings.expect(
        "At rest: live heap, before and after",
        String.format("%.0f MB, %.0f MB", megabytes, after.megabytes),
        "at most " + SPARE_MEGABYTES + " MB more",
        after.megabytes <= megabytes + SPARE_MEGABYTES);
  }

  private static double threads(ServerProcess server) throws IOException {
    return server.metric("jvm_threads_live_threads");
  }

  private static double solves(ServerProcess server) throws IOException {
    return server.metric("routestream_solves_running") + server.metric("routestream_solves_queued");
  }
}
