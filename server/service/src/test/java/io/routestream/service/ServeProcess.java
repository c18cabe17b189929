package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The serve command in a JVM of its own, on free loopback ports. */
final class ServeProcess implements AutoCloseable {
  private static final Pattern READY =
      Pattern.compile("INFO ready grpc=127\\.0\\.0\\.1:(\\d+) http=\\S+:(\\d+)\\D");

  private final Path log;
  private final Process process;

  ServeProcess(Path folder, String heap, Map<String, String> environment) throws IOException {
    log = folder.resolve("server.log");
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx" + heap,
            "-XX:+UseG1GC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            ServeProcess.class.getName(),
            "--port=0",
            "--http-port=0",
            "--no-warm-up");
    builder.environment().putAll(environment);
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  public static void main(String[] flags) {
    System.exit(
        new ServeTool().run(new PrintWriter(System.out), new PrintWriter(System.err), flags));
  }

  /** Waits until the server is ready. */
  TestClient connect() throws IOException {
    return TestClient.to(Integer.parseInt(awaitReady().group(1)));
  }

  /** Waits until the server is ready. */
  int httpPort() throws IOException {
    return Integer.parseInt(awaitReady().group(2));
  }

  /** Sends SIGTERM, and gives the exit code. */
  int terminate() throws InterruptedException {
    process.destroy();
    assertThat(process.waitFor(Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    return process.exitValue();
  }

  String log() throws IOException {
    return Files.readString(log);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private Matcher awaitReady() throws IOException {
    Eventually.holds(() -> !process.isAlive() || READY.matcher(log()).find());
    Matcher ready = READY.matcher(log());
    assertThat(ready.find()).as(log()).isTrue();
    return ready;
  }
}
