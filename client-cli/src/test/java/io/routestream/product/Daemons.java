package io.routestream.product;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Other projects' servers, on loopback. Each is ready when its method returns; closing ends all.
 */
final class Daemons implements AutoCloseable {
  static final String HOST = "127.0.0.1";

  private final Deque<Runnable> closers = new ArrayDeque<>();

  /** Take it just before its server starts, or another may be given the same. */
  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
      return socket.getLocalPort();
    }
  }

  /** Runs a redis-server's command line, with the address added. */
  Program redis(int port, List<?> command) {
    List<Object> words = new ArrayList<>(command);
    words.addAll(List.of("--bind", HOST, "--port", port));
    Program redis = Program.start(Map.of(), words);
    closers.push(redis::close);
    await().atMost(Program.PATIENCE).until(() -> redis.out().contains("Ready to accept"));
    return redis;
  }

  /** Starts with the limit on descriptors that Docker 29 gives a container. */
  void nginx(Path config) {
    String command = "ulimit -Sn 1024 && exec nginx -c \"$0\" -g \"$1\"";
    Program nginx =
        Program.start("sh", "-c", command, config, "daemon off; error_log stderr notice;");
    // A master that is killed leaves its workers behind.
    closers.push(() -> nginx.signal("TERM").awaitExit());
    nginx.awaitErr("start worker process");
  }

  void prometheus(Path config, Path storage, String address) {
    Program prometheus =
        Program.start(
            "prometheus",
            "--config.file=" + config,
            "--storage.tsdb.path=" + storage,
            "--web.listen-address=" + address);
    closers.push(prometheus::close);
    prometheus.awaitErr("ready to receive web requests");
  }

  @Override
  public void close() {
    closers.forEach(Runnable::run);
  }
}
