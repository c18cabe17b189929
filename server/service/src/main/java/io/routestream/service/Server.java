package io.routestream.service;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import io.routestream.roads.RoadNetwork;
import io.routestream.service.access.Access;
import io.routestream.service.access.CredentialWatch;
import io.routestream.service.dashboard.Dashboard;
import io.routestream.service.dashboard.PageSetup;
import io.routestream.service.dashboard.TileOptions.TileSource;
import io.routestream.service.engine.Engine;
import io.routestream.service.engine.Evaluator;
import io.routestream.service.engine.ParseQueue;
import io.routestream.service.gateway.Gateway;
import io.routestream.service.http.BrowserGuard;
import io.routestream.service.http.HttpContent;
import io.routestream.service.http.HttpPort;
import io.routestream.service.http.Transfers;
import io.routestream.service.redis.LocalEngine;
import io.routestream.service.redis.RedisSettings;
import io.routestream.service.redis.RedisSolves;
import io.routestream.service.rpc.AdmissionControl;
import io.routestream.service.rpc.GrpcPort;
import io.routestream.service.rpc.InProcessPort;
import io.routestream.service.rpc.RoutingRpcs;
import io.routestream.service.solves.LocalSolves;
import io.routestream.service.solves.Solves;
import io.routestream.service.telemetry.Metrics;
import io.routestream.v1.EndReason;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server that listens on ports: its parts, and the order in which they start and end. */
final class Server implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Server.class);

  /** The part of the time for draining that is left for closing and for the JVM to exit. */
  private static final int EXIT_SHARE = 10;

  private final ServeOptions options;
  private final Deque<Runnable> closers = new ArrayDeque<>();
  private final Threads threads = new Threads();
  private final Engine engine;
  private final ParseQueue parsing;
  private final @Nullable RedisSolves shared;
  private final GrpcPort grpc;
  private final HttpPort http;
  private volatile boolean ready;

  private interface Listening<T> {
    T on(InetSocketAddress address) throws IOException;
  }

  /**
   * Loads the map, if there is one, then listens and reports not ready. The exception's message is
   * the one line to show.
   */
  Server(ServeOptions options) throws IOException {
    this.options = options;
    Access access = options.access();
    BrowserGuard guard = new BrowserGuard(access, options.browserRules());
    RedisSettings sharing = options.sharing();
    warnOfUnencryptedTokens(access);
    RoadNetwork roads = options.roads.open(LOG::info);
    if (roads != null) {
      closers.push(roads::close);
    }
    Metrics metrics = new Metrics();
    Budgets budgets =
        Budgets.ofThisJvm(
            options.retentionMemory + (roads == null ? 0 : roads.heapBytes()),
            options.callers.memory);
    engine =
        new Engine(
            options.limits(),
            roads,
            budgets.heap(),
            threads.search(),
            threads.calls(),
            threads.timer(),
            metrics.solves());
    parsing = engine.parseQueue(Runtime.getRuntime().availableProcessors());
    closers.push(threads::close);
    closers.push(metrics::close);
    closers.push(() -> engine.drain(EndReason.END_REASON_CANCELLED));
    LocalEngine local = new LocalEngine(engine, options.limits(), budgets.heap());
    shared = sharing == null ? null : new RedisSolves(sharing, local);
    Solves solves = solves(metrics);
    RoutingRpcs rpcs = rpcs(solves, budgets, roads);
    AdmissionControl admission = admission((int) options.maxMessageSize, budgets);
    measure(metrics, budgets, rpcs);
    Dashboard dashboard = new Dashboard(solves, pageSetup(roads, access));
    InProcessPort inProcess = new InProcessPort(rpcs, admission, threads.calls(), metrics.calls());
    closers.push(inProcess::close);
    Gateway gateway =
        new Gateway(
            new Gateway.Backend(inProcess, access, options.limits(), roads != null, () -> ready),
            guard);
    HttpContent content =
        new HttpContent(access, guard, () -> ready, metrics::scrape, gateway, dashboard);
    grpc =
        listen(
            "--port",
            options.port,
            address ->
                new GrpcPort(
                    new GrpcPort.Endpoint(address, access, options.keepalive),
                    rpcs,
                    admission,
                    threads.calls(),
                    metrics.calls()));
    closers.push(grpc::close);
    http =
        listen(
            "--http-port",
            options.httpPort,
            address -> new HttpPort(address, access.tls(), transfers(budgets), content));
    closers.push(http::close);
    closers.push(new CredentialWatch(access)::close);
  }

  /** Warms up, unless told not to, and reports ready. An interrupt cuts this short. */
  void becomeReady() {
    if (!options.noWarmUp) {
      LOG.info("warming up");
      try {
        new WarmUp(WarmUp.Pace.on(Runtime.getRuntime().availableProcessors()))
            .run(admission(Integer.MAX_VALUE, Budgets.ofThisJvm(0)), threads.calls());
      } catch (IOException | RuntimeException failure) {
        if (Thread.currentThread().isInterrupted()) {
          return;
        }
        LOG.warn("the warm-up failed, so the first solves will be slower", failure);
      }
    }
    setReady(true);
    grpc.reportServing();
    LOG.atInfo()
        .addKeyValue("grpc", endpoint(grpc.port()))
        .addKeyValue(
            "http", (options.tlsCert == null ? "http://" : "https://") + endpoint(http.port()))
        .log("ready");
  }

  private PageSetup pageSetup(@Nullable RoadNetwork roads, Access access) {
    TileSource tiles = options.tiles.source();
    return new PageSetup(
        roads, tiles, access, this::grpcPort, options.maxMessageSize, options.maxSolveTime);
  }

  int grpcPort() {
    return grpc.port();
  }

  int httpPort() {
    return http.port();
  }

  /** Reports not ready, ends every solve, and waits for the streams to deliver their plans. */
  void drain() throws InterruptedException {
    setReady(false);
    grpc.reportLeaving();
    LOG.atInfo().addKeyValue("running", engine.running()).log("shutting down");
    Thread.sleep(options.drainDelay.toMillis());
    engine.drain(EndReason.END_REASON_SHUTDOWN);
    Duration left = options.gracePeriod.minus(options.drainDelay);
    long began = System.nanoTime();
    if (shared != null) {
      shared.handOver(left.dividedBy(2));
    }
    Duration forStreams = left.minus(left.dividedBy(EXIT_SHARE));
    grpc.drain(forStreams.minusNanos(System.nanoTime() - began));
    http.drain(forStreams.minusNanos(System.nanoTime() - began));
  }

  @Override
  public void close() {
    while (!closers.isEmpty()) {
      closers.pop().run();
    }
  }

  private void warnOfUnencryptedTokens(Access access) {
    if (access.tokens() != null && access.tls() == null && !options.address().isLoopbackAddress()) {
      LOG.warn("tokens cross the network unencrypted unless a proxy adds TLS; see --tls-cert");
    }
  }

  private Solves solves(Metrics metrics) {
    if (shared != null) {
      closers.push(shared::close);
      metrics.include(shared.metrics());
      return shared;
    }
    LocalSolves local = new LocalSolves(engine, options.retention(), threads.timer());
    metrics.memory("retention", local::keptBytes, options.retentionMemory);
    return local;
  }

  private RoutingRpcs rpcs(Solves solves, Budgets budgets, @Nullable RoadNetwork roads) {
    return new RoutingRpcs(
        solves,
        new Evaluator(options.limits(), budgets.heap(), roads),
        new RoutingRpcs.Streaming(options.maxWatchers, options.callers.watchers, options.heartbeat),
        threads.calls(),
        threads.evaluations(),
        threads.timer());
  }

  private void setReady(boolean ready) {
    this.ready = ready;
    if (shared != null) {
      shared.takeSolves(ready);
    }
  }

  private AdmissionControl admission(int messageBytes, Budgets budgets) {
    return new AdmissionControl(
        new AdmissionControl.Rules(
            messageBytes,
            options.transferTimeout,
            budgets.heap(),
            budgets.receiving(),
            budgets.sending()),
        parsing,
        threads.calls(),
        threads.timer());
  }

  private Transfers transfers(Budgets budgets) {
    return new Transfers(
        options.maxMessageSize,
        options.transferTimeout,
        budgets.heap(),
        parsing,
        threads.http(),
        threads.timer());
  }

  private void measure(Metrics metrics, Budgets budgets, RoutingRpcs rpcs) {
    metrics.gauge("solves.running", "Solves that share the cores", engine::running);
    metrics.gauge("solves.queued", "Solves that wait for a place", engine::queued);
    metrics.gauge("cores", "Threads that may search at one moment", () -> options.cores);
    metrics.gauge("watchers", "Open WatchSolve calls", rpcs::watchers);
    metrics.memory("heap", budgets.heap());
    metrics.memory("receiving", budgets.receiving());
    metrics.memory("sending", budgets.sending());
  }

  private <T> T listen(String flag, int port, Listening<T> listening) throws IOException {
    InetAddress address = options.address();
    try {
      return listening.on(new InetSocketAddress(address, port));
    } catch (IOException failure) {
      close();
      String cause = String.valueOf(Throwables.getRootCause(failure).getMessage());
      String why = cause.substring(cause.lastIndexOf(':') + 1).strip().toLowerCase(Locale.ROOT);
      throw new IOException(
          "cannot listen on %s: %s; see %s and --bind".formatted(endpoint(port), why, flag),
          failure);
    }
  }

  private String endpoint(int port) {
    return HostAndPort.fromParts(options.bind, port).toString();
  }
}
