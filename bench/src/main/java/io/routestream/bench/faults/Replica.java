package io.routestream.bench.faults;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.CpuAffinity;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.harness.Stopwatch;
import java.io.IOException;

/** A server that shares its solves, with a connection to it. Closing sends it SIGKILL. */
record Replica(ServerProcess process, BenchClient client) implements AutoCloseable {
  private static final double REDIS_SECONDS = 30;

  /** Returns once it can use Redis. */
  static Replica start(RedisProcess redis) throws IOException, InterruptedException {
    ServerProcess process =
        ServerProcess.start(
            "512m", CpuAffinity.ANY, "--redis", redis.url(), "--redis-lease=1s", "--no-warm-up");
    Stopwatch clock = Stopwatch.start();
    while (process.metric("routestream_redis_up") == 0) {
      if (clock.seconds() > REDIS_SECONDS) {
        process.close();
        throw new BenchFailure("a replica did not reach Redis: " + process.log().strip());
      }
      Thread.sleep(50);
    }
    return new Replica(process, process.connect());
  }

  boolean isSolving() throws IOException {
    return process.metric("routestream_solves_running") > 0;
  }

  /** How many solves it has taken over after another replica had worked on them. */
  double takeovers() throws IOException {
    return process.metric("routestream_redis_leases_total{event=\"resumed\"}");
  }

  @Override
  public void close() {
    process.close();
    client.close();
  }
}
