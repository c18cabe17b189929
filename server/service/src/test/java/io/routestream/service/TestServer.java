package io.routestream.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A real server on free loopback ports, which ends with the test. */
final class TestServer implements AfterEachCallback {
  private final List<AutoCloseable> opened = new ArrayList<>();
  private Server server;

  /** Starts the server, and gives a plaintext client without a token. */
  TestClient start(String... flags) {
    listen(Stream.concat(Stream.of(flags), Stream.of("--no-warm-up")).toArray(String[]::new))
        .becomeReady();
    return own(TestClient.to(server.grpcPort()));
  }

  /** Starts the server, and leaves it not ready. */
  Server listen(String... flags) {
    try {
      server = own(create(flags));
      return server;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static Server create(String... flags) throws IOException {
    Map<String, String> ports = Map.of("ROUTESTREAM_PORT", "0", "ROUTESTREAM_HTTP_PORT", "0");
    return new Server(ServeTool.parse(ports, flags));
  }

  Server server() {
    return server;
  }

  /** Closes it when the test ends. */
  <T extends AutoCloseable> T own(T closeable) {
    opened.add(closeable);
    return closeable;
  }

  String metrics() throws IOException {
    return HttpReply.get(server.httpPort(), "/metrics").body();
  }

  double metric(String series) throws IOException {
    return metrics()
        .lines()
        .filter(line -> line.startsWith(series + " "))
        .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Waits until nothing runs and no memory is set aside. */
  void awaitRest() {
    for (String series :
        List.of(
            "routestream_solves_running",
            "routestream_solves_queued",
            "routestream_watchers",
            "routestream_memory_reserved_bytes{pool=\"heap\"}",
            "routestream_memory_reserved_bytes{pool=\"receiving\"}",
            "routestream_memory_reserved_bytes{pool=\"sending\"}")) {
      Eventually.holds(() -> metric(series) == 0);
    }
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    for (AutoCloseable closeable : opened) {
      closeable.close();
    }
  }
}
