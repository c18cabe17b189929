package io.routestream.service;

import io.routestream.service.access.Access;
import io.routestream.service.access.BadSetting;
import io.routestream.service.access.BearerTokens;
import io.routestream.service.access.Tls;
import io.routestream.service.dashboard.TileOptions;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.http.BrowserRules;
import io.routestream.service.redis.RedisSettings;
import io.routestream.service.solves.Retention;
import io.routestream.service.telemetry.LogFormat;
import io.routestream.service.telemetry.Logs;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The settings of {@code routestream serve}. */
@Command(
    name = "routestream serve",
    description = "Runs the server until it gets SIGTERM or Ctrl-C.",
    footer =
        "%nEach flag can also be an environment variable: --max-stops is ROUTESTREAM_MAX_STOPS.",
    abbreviateSynopsis = true,
    sortOptions = false,
    usageHelpWidth = 100)
final class ServeOptions {
  private static final int RUNNING_PER_CORE = 8;
  private static final int LEAST_THREAD_LIMIT = 8;
  private static final int LARGEST_PORT = 65_535;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "Where both ports listen (127.0.0.1).")
  String bind = "127.0.0.1";

  @Option(names = "--port", paramLabel = "N", description = "For gRPC; 0 picks a free one (50051).")
  int port = 50051;

  @Option(
      names = "--http-port",
      paramLabel = "N",
      description = "For the HTTP API, dashboard, metrics and probes; 0 picks a free one (8080).")
  int httpPort = 8080;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "PEM certificate chain. Turns on TLS on both ports.")
  @Nullable Path tlsCert;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its PEM key, in PKCS #8 form.")
  @Nullable Path tlsKey;

  @Option(
      names = "--tls-client-ca",
      paramLabel = "FILE",
      description = "PEM authorities, one of which must vouch for each client.")
  @Nullable Path tlsClientCa;

  @Option(
      names = "--tokens",
      paramLabel = "FILE",
      description = "Bearer tokens, one a line: NAME TOKEN [operator].")
  @Nullable Path tokens;

  @Option(
      names = "--allow-unauthenticated",
      description = "Listen beyond loopback without tokens or client certificates.")
  boolean allowUnauthenticated;

  @Option(
      names = "--allowed-host",
      paramLabel = "NAME",
      split = ",",
      description = "Host names of the HTTP port, needed without TLS or tokens.")
  List<String> allowedHosts = new ArrayList<>();

  @Mixin RoadSettings roads = new RoadSettings();

  @Mixin TileOptions tiles = new TileOptions();

  @Option(
      names = "--allow-origin",
      paramLabel = "ORIGIN",
      split = ",",
      description = "Sites whose pages may call the HTTP API, such as https://app.example.")
  List<String> allowedOrigins = new ArrayList<>();

  @Option(
      names = "--cores",
      paramLabel = "N",
      description = "Threads that search at one moment (the processors).")
  int cores = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--max-running",
      paramLabel = "N",
      description =
          "Long solves that share the cores; as many short ones may join them (8 a core).")
  @Nullable Integer maxRunning;

  @Option(names = "--max-queued", paramLabel = "N", description = "Solves that may wait (256).")
  int maxQueued = 256;

  @Option(
      names = "--max-threads",
      paramLabel = "N",
      description = "Threads of one solve (the cores, and at least 8).")
  @Nullable Integer maxThreads;

  @Option(names = "--max-stops", paramLabel = "N", description = "Stops in a problem (200000).")
  int maxStops = 200_000;

  @Option(
      names = "--max-message-size",
      paramLabel = "SIZE",
      converter = Quantities.Size.class,
      description = "A request, also after decompression (512MiB).")
  long maxMessageSize = 512 << 20;

  @Option(names = "--max-solve-time", paramLabel = "TIME", description = "Ends any solve (1h).")
  Duration maxSolveTime = Duration.ofHours(1);

  @Option(
      names = "--max-watchers",
      paramLabel = "N",
      description = "WatchSolve calls at one time (1000).")
  int maxWatchers = 1000;

  @Option(
      names = "--transfer-timeout",
      paramLabel = "TIME",
      description = "For a request to arrive, and for a call's last message to be read (2m).")
  Duration transferTimeout = Duration.ofMinutes(2);

  @Option(
      names = "--retention",
      paramLabel = "TIME",
      description = "How long finished solves are kept (1h).")
  Duration retention = Duration.ofHours(1);

  @Option(
      names = "--retention-memory",
      paramLabel = "SIZE",
      converter = Quantities.Size.class,
      description = "Memory for finished solves (a tenth of the heap).")
  long retentionMemory = Runtime.getRuntime().maxMemory() / 10;

  @Mixin CallerOptions callers = new CallerOptions();

  @Mixin RedisOptions redis = new RedisOptions();

  @Option(
      names = "--heartbeat",
      paramLabel = "TIME",
      description = "The longest that a stream stays quiet (1s).")
  Duration heartbeat = Duration.ofSeconds(1);

  @Option(
      names = "--keepalive",
      paramLabel = "TIME",
      description = "Ping a peer quiet this long, or 10s if more, and wait this long for it (20s).")
  Duration keepalive = Duration.ofSeconds(20);

  @Option(
      names = "--drain-delay",
      paramLabel = "TIME",
      description = "After SIGTERM, go on serving this long while reporting not ready (0s).")
  Duration drainDelay = Duration.ZERO;

  @Option(
      names = "--grace-period",
      paramLabel = "TIME",
      description = "Exit within this long of SIGTERM, the delay included (20s).")
  Duration gracePeriod = Duration.ofSeconds(20);

  @Option(
      names = "--no-warm-up",
      description = "Report ready at once; the first solves are slower.")
  boolean noWarmUp;

  @Option(names = "--log-format", paramLabel = "FORMAT", description = "text or json (text).")
  LogFormat logFormat = LogFormat.TEXT;

  @Option(
      names = "--log-level",
      paramLabel = "LEVEL",
      description = "error, warn, info or debug (info).")
  Logs.Verbosity logLevel = Logs.Verbosity.INFO;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /** Throws {@link BadSetting} for the first number that is out of range. */
  void check() {
    tiles.source();
    require(port >= 0 && port <= LARGEST_PORT, "--port must be from 0 to " + LARGEST_PORT);
    require(
        httpPort >= 0 && httpPort <= LARGEST_PORT, "--http-port must be from 0 to " + LARGEST_PORT);
    require(port == 0 || port != httpPort, "--port and --http-port must differ");
    require(cores >= 1, "--cores must be at least 1");
    require(limits().running() >= 1, "--max-running must be at least 1");
    require(limits().threads() >= 1, "--max-threads must be at least 1");
    require(maxStops >= 1, "--max-stops must be at least 1");
    require(maxQueued >= 0, "--max-queued must not be negative");
    require(maxWatchers >= 0, "--max-watchers must not be negative");
    require(
        maxMessageSize >= 1 << 10 && maxMessageSize <= 2000L << 20,
        "--max-message-size must be from 1KiB to 2000MiB");
    require(
        retentionMemory <= Runtime.getRuntime().maxMemory() / 2,
        "--retention-memory must be at most half of the heap (-Xmx)");
    require(!maxSolveTime.isZero(), "--max-solve-time must be more than 0");
    require(!transferTimeout.isZero(), "--transfer-timeout must be more than 0");
    redis.check();
    require(heartbeat.toMillis() >= 10, "--heartbeat must be at least 10ms");
    require(keepalive.toSeconds() >= 1, "--keepalive must be at least 1s");
    require(
        drainDelay.compareTo(gracePeriod) < 0, "--grace-period must be longer than --drain-delay");
  }

  InetAddress address() {
    try {
      return InetAddress.getByName(bind);
    } catch (UnknownHostException unknown) {
      throw new BadSetting("--bind: '" + bind + "' is not an address or a known host name");
    }
  }

  /** Reads the files that the settings name. */
  Access access() {
    require((tlsCert == null) == (tlsKey == null), "--tls-cert and --tls-key go together");
    require(
        tlsClientCa == null || tlsCert != null, "--tls-client-ca needs --tls-cert and --tls-key");
    Access access =
        new Access(
            tlsCert == null || tlsKey == null ? null : Tls.read(tlsCert, tlsKey, tlsClientCa),
            tokens == null ? null : BearerTokens.read(tokens));
    require(
        access.authenticates() || allowUnauthenticated || address().isLoopbackAddress(),
        "--bind "
            + bind
            + " lets other machines in; add --tokens or --tls-client-ca, or else --allow-unauthenticated");
    return access;
  }

  BrowserRules browserRules() {
    return new BrowserRules(allowedHosts, allowedOrigins);
  }

  EngineLimits limits() {
    return new EngineLimits(
        cores,
        maxRunning == null ? RUNNING_PER_CORE * cores : maxRunning,
        maxQueued,
        maxStops,
        maxThreads == null ? Math.max(LEAST_THREAD_LIMIT, cores) : maxThreads,
        maxSolveTime,
        callers.limits());
  }

  /** Null for a server that keeps its solves to itself. */
  @Nullable RedisSettings sharing() {
    return redis.settings(retention());
  }

  Retention retention() {
    return new Retention(retention, retentionMemory);
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new BadSetting(otherwise);
    }
  }
}
