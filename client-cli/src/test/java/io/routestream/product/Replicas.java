package io.routestream.product;

import static io.routestream.product.Daemons.HOST;
import static io.routestream.product.Daemons.freePort;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Two server processes, a redis-server and nginx on loopback. Only addresses and paths are
 * substituted in the proxy's configuration from deploy/.
 */
final class Replicas implements AutoCloseable {
  static final String PASSWORD = "correct-horse-battery";

  private final Path folder;
  private final int redisPort = freePort();
  private final Daemons daemons = new Daemons();
  private final List<PackagedServer> servers = new ArrayList<>();
  private Program redis;
  private String proxyAddress;

  Replicas(Path folder) throws IOException {
    this.folder = folder;
  }

  void start() throws IOException {
    startRedis();
    servers.add(serve(0));
    servers.add(serve(0));
    proxyAddress = HOST + ":" + freePort();
    String config = DeployFiles.text("nginx/nginx.conf");
    Map<String, String> substitutes =
        Map.of(
            "/tmp/nginx", folder + "/nginx",
            "listen 50051", "listen " + proxyAddress,
            "listen 8080", "listen " + HOST + ":" + freePort(),
            "replica-1:50051", servers.get(0).address(),
            "replica-2:50051", servers.get(1).address(),
            "replica-1:8080", servers.get(0).http().getAuthority(),
            "replica-2:8080", servers.get(1).http().getAuthority());
    assertThat(config).contains(substitutes.keySet());
    for (Map.Entry<String, String> substitute : substitutes.entrySet()) {
      config = config.replace(substitute.getKey(), substitute.getValue());
    }
    daemons.nginx(Files.writeString(folder.resolve("nginx.conf"), config));
  }

  /** Starts again, on its old port, a server that has died, and waits until both use Redis. */
  void restore() {
    servers.replaceAll(old -> old.program().handle().isAlive() ? old : serve(old.grpcPort()));
    await().atMost(Program.PATIENCE).until(() -> sum("routestream_redis_up") == 2);
  }

  String proxyAddress() {
    return proxyAddress;
  }

  List<PackagedServer> servers() {
    return List.copyOf(servers);
  }

  /** Waits until one of the servers runs a solve, and gives that one. */
  PackagedServer busy() throws IOException {
    await().atMost(Program.PATIENCE).until(() -> sum("routestream_solves_running") == 1);
    return servers.get(metric(servers.get(0), "routestream_solves_running") == 1 ? 0 : 1);
  }

  PackagedServer otherThan(PackagedServer server) {
    return servers.get(1 - servers.indexOf(server));
  }

  void startRedis() {
    redis =
        daemons.redis(
            redisPort,
            List.of("redis-server", "--dir", folder, "--save", "", "--requirepass", PASSWORD));
  }

  void killRedis() {
    redis.close();
  }

  static double metric(PackagedServer server, String series) throws IOException {
    try (InputStream page =
        server.http().resolve("metrics").toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(page.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith(series + " "))
          .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
          .findFirst()
          .orElseThrow();
    }
  }

  @Override
  public void close() {
    servers.forEach(PackagedServer::close);
    daemons.close();
  }

  private double sum(String series) throws IOException {
    return metric(servers.get(0), series) + metric(servers.get(1), series);
  }

  private PackagedServer serve(int port) {
    String url = "redis://:" + PASSWORD + "@" + HOST + ":" + redisPort;
    return PackagedServer.start(
        "--port", port, "--redis", url, "--redis-lease=2s", "--log-level=debug");
  }
}
