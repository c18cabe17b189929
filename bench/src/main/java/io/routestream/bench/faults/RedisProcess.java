package io.routestream.bench.faults;

import io.routestream.bench.harness.BenchFailure;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** A redis-server on a free loopback port, which reads and writes no file. */
final class RedisProcess implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final Path folder = Files.createTempDirectory("routestream-bench");
  private final int port;
  private final Process process;

  /** Does not wait for it to listen; the replicas do. */
  RedisProcess() throws IOException {
    folder.toFile().deleteOnExit();
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    try {
      process =
          new ProcessBuilder("redis-server", "--bind", HOST, "--port", "" + port, "--save", "")
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException missing) {
      throw new BenchFailure("redis-server must be on the PATH", missing);
    }
  }

  String url() {
    return "redis://" + HOST + ":" + port;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
