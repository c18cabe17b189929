package io.routestream.bench.load;

import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.ServerProcess;
import java.io.IOException;

/** What a server with nothing to do holds. */
record IdleResources(double threads, double megabytes) {
  /** Pools of a fixed size start their threads on first use, and keep them. */
  private static final int SPARE_THREADS = 4 + 4 * Runtime.getRuntime().availableProcessors();

  /** Beyond the finished solves that the server keeps on purpose: pools, classes and metrics. */
  private static final int SPARE_MEGABYTES = 16;

  /**
   * Longer than the server's pools keep an idle thread. A scrape starts threads, so none is made
   * meanwhile.
   */
  private static final int QUIET_MILLIS = 7000;

  /** Leaves the server alone for a while, and then looks. */
  static IdleResources of(ServerProcess server) throws IOException, InterruptedException {
    Thread.sleep(QUIET_MILLIS);
    return new IdleResources(server.metric("jvm_threads_live_threads"), server.liveMegabytes());
  }

  void expectAgain(ServerProcess server, Findings findings)
      throws IOException, InterruptedException {
    IdleResources after = of(server);
    double solves =
        server.metric("routestream_solves_running") + server.metric("routestream_solves_queued");
    findings.expect(
        "At rest: solves running or queued", String.format("%.0f", solves), "0", solves == 0);
    findings.expect(
        "At rest: threads, before and after",
        String.format("%.0f, %.0f", threads, after.threads),
        "at most " + SPARE_THREADS + " more",
        after.threads <= threads + SPARE_THREADS);
    double kept = server.metric("routestream_memory_reserved_bytes{pool=\"retention\"}") / 1e6;
    findings.expect(
        "At rest: live heap, before and after",
        String.format("%.0f MB, %.0f MB", megabytes, after.megabytes),
        String.format("at most %d MB more, and %.0f MB of finished solves", SPARE_MEGABYTES, kept),
        after.megabytes <= megabytes + kept + SPARE_MEGABYTES);
  }
}
