package io.routestream.bench.harness;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The packaged server, as a process on free loopback ports. */
public final class ServerProcess implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final double START_SECONDS = 120;

  private final Process process;
  private final Path log;
  private final int port;
  private final int httpPort;

  private ServerProcess(String launcher, String heap, CpuAffinity cores, List<String> flags)
      throws IOException {
    try (ServerSocket grpc = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        ServerSocket http = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = grpc.getLocalPort();
      httpPort = http.getLocalPort();
    }
    log = Files.createTempFile("routestream-bench", ".log");
    log.toFile().deleteOnExit();
    ProcessBuilder builder =
        cores.process(
            List.of(
                launcher,
                "serve",
                "--bind",
                HOST,
                "--port",
                "" + port,
                "--http-port",
                "" + httpPort));
    builder.command().addAll(flags);
    builder.environment().merge("JAVA_OPTS", "-Xmx" + heap, (given, ours) -> given + " " + ours);
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Returns once the server has warmed up and reports that it is serving. */
  public static ServerProcess start(String heap, CpuAffinity cores, String... flags)
      throws IOException, InterruptedException {
    return startBuild(launcher(), heap, cores, flags);
  }

  /** The same with the start script of any build. */
  public static ServerProcess startBuild(
      String launcher, String heap, CpuAffinity cores, String... flags)
      throws IOException, InterruptedException {
    ServerProcess server = new ServerProcess(launcher, heap, cores, List.of(flags));
    Stopwatch clock = Stopwatch.start();
    while (!server.isServing()) {
      if (!server.process.isAlive() || clock.seconds() > START_SECONDS) {
        server.close();
        throw new BenchFailure("the server did not start: " + server.log().strip());
      }
      Thread.sleep(200);
    }
    return server;
  }

  /** The distribution's start script. */
  public static String launcher() {
    return System.getProperty("bench.launcher", "routestream");
  }

  private boolean isServing() {
    try (BenchClient client = connect()) {
      return client.isServing(5);
    }
  }

  public int port() {
    return port;
  }

  public String address() {
    return HOST + ":" + port;
  }

  public InetSocketAddress httpAddress() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), httpPort);
  }

  public BenchClient connect() {
    return new BenchClient(address());
  }

  public long pid() {
    return process.pid();
  }

  public String log() throws IOException {
    return Files.readString(log);
  }

  /** The sum of a Prometheus metric over its labels. */
  public double metric(String name) throws IOException {
    URI metrics = URI.create("http://" + HOST + ":" + httpPort + "/metrics");
    try (InputStream body = metrics.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(body.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
          .map(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
          .reduce(Double::sum)
          .orElseThrow(() -> new BenchFailure("the server has no metric " + name));
    }
  }

  /** The size of the objects that survive a full collection, in megabytes. */
  public double liveMegabytes() throws IOException, InterruptedException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    String total =
        new CommandTemplate(List.of(jcmd, "" + pid(), "GC.class_histogram"))
            .run(Map.of(), CpuAffinity.ANY, Duration.ofMinutes(1));
    if (!total.matches("Total\\s+\\d+\\s+\\d+")) {
      throw new BenchFailure("jcmd gave no heap total, but: " + total);
    }
    return Long.parseLong(total.substring(total.lastIndexOf(' ') + 1)) / 1e6;
  }

  /** Nothing of the server's is worth a graceful end. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
