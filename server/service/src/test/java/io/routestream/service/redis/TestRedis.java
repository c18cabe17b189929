package io.routestream.service.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.routestream.service.Certificates;
import io.routestream.service.Eventually;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import redis.clients.jedis.Connection;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.Protocol;
import redis.clients.jedis.exceptions.JedisException;

/** A real redis-server with a password, on a free loopback port. It saves only when told to. */
final class TestRedis implements AutoCloseable {
  static final String PASSWORD = "p@ss+w/rd";
  private static final String HOST = "127.0.0.1";

  private final Path folder = Files.createTempDirectory("routestream-redis");
  private final int port;
  private Process process;

  TestRedis() throws IOException {
    port = freePort();
  }

  RedisUrl url() {
    return RedisUrl.parse("redis://:p%40ss+w%2Frd@" + HOST + ":" + port);
  }

  /** Skips the test if there is no such program. */
  void start() {
    List<String> command =
        List.of(
            "redis-server",
            "--bind",
            HOST,
            "--port",
            "" + port,
            "--save",
            "",
            "--requirepass",
            PASSWORD);
    try {
      process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException missing) {
      abort("needs redis-server");
    }
    Eventually.holds(this::answers);
  }

  /** Opens a further port, where Redis shows the holder's certificate and demands one of "ca". */
  RedisUrl listenWithTls(Certificates certificates, String holder) throws IOException {
    int tlsPort = freePort();
    Map<String, String> settings =
        Map.of(
            "tls-cert-file", certificates.certificate(holder).toString(),
            "tls-key-file", certificates.key(holder).toString(),
            "tls-ca-cert-file", certificates.certificate("ca").toString(),
            "tls-port", "" + tlsPort);
    ask(admin -> admin.configSet(settings));
    return new RedisUrl(true, HOST, tlsPort, 0, null, PASSWORD);
  }

  /** The words of each command that Redis ran during the work, those of scripts included. */
  List<List<String>> monitor(Runnable work) {
    return ask(
        admin -> {
          Connection feed = admin.getConnection();
          feed.executeCommand(Protocol.Command.MONITOR);
          work.run();
          ask(other -> other.echo("end"));
          return Stream.generate(feed::getStatusCodeReply)
              .map(line -> line.substring(line.indexOf('"') + 1, line.length() - 1))
              .map(words -> List.of(words.split("\" \"", -1)))
              .takeWhile(words -> !words.get(0).equals("ECHO"))
              .toList();
        });
  }

  void kill() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  void signal(String name) throws IOException, InterruptedException {
    String command = "kill -s " + name + " " + process.pid();
    assertThat(new ProcessBuilder("sh", "-c", command).start().waitFor()).isZero();
  }

  <T> T ask(Function<Jedis, T> command) {
    try (Jedis admin = new Jedis(HOST, port, (int) Eventually.PATIENCE.toMillis())) {
      admin.auth(PASSWORD);
      return command.apply(admin);
    }
  }

  @Override
  public void close() throws IOException {
    kill();
    Files.deleteIfExists(folder.resolve("dump.rdb"));
    Files.delete(folder);
  }

  private static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
      return free.getLocalPort();
    }
  }

  private boolean answers() {
    assertThat(process.isAlive()).as("redis-server runs").isTrue();
    try {
      return ask(Jedis::ping).equals("PONG");
    } catch (JedisException starting) {
      return false;
    }
  }
}
