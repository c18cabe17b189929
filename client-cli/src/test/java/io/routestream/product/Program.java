package io.routestream.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;

/** A child process whose output is collected as it comes. Closing kills it if it still runs. */
final class Program implements AutoCloseable {
  /** Generous, for slow machines; a passing test never waits this long. */
  static final Duration PATIENCE = Duration.ofSeconds(90);

  private final Process process;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final CompletableFuture<Void> ended;

  private Program(Process process) {
    this.process = process;
    ended =
        CompletableFuture.allOf(
            collect(process.getInputStream(), out),
            collect(process.getErrorStream(), err),
            process.onExit());
  }

  static Program start(Object... command) {
    return start(Map.of(), Arrays.asList(command));
  }

  /** Runs with this JVM as JAVA_HOME, and none of the user's settings for Java or the product. */
  static Program start(Map<String, String> environment, List<?> command) {
    ProcessBuilder builder = new ProcessBuilder(command.stream().map(String::valueOf).toList());
    builder.environment().keySet().removeIf(name -> name.matches("ROUTESTREAM_.*|.*JAVA_.*OPT.*"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      return new Program(process);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Skips the test unless the tool is on the PATH. */
  static void assumeInstalled(String tool) {
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool))),
        "needs " + tool);
  }

  private static CompletableFuture<Void> collect(InputStream from, ByteArrayOutputStream to) {
    Runnable copy =
        () -> {
          try (from) {
            from.transferTo(to);
          } catch (IOException e) {
            // Killing the process closes its streams; what came before is kept.
          }
        };
    return CompletableFuture.runAsync(copy, task -> new Thread(task).start());
  }

  /** Waits until standard error holds the pattern. */
  MatchResult awaitErr(String regex) {
    Pattern pattern = Pattern.compile(regex);
    Awaitility.await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(PATIENCE)
        .until(() -> ended.isDone() || pattern.matcher(err()).find());
    assertThat(err()).containsPattern(pattern);
    return pattern.matcher(err()).results().findFirst().orElseThrow();
  }

  /** Sends a signal by its name, such as INT, TERM, KILL or STOP. */
  Program signal(String name) {
    start("sh", "-c", "kill -s " + name + " " + process.pid()).exits(0);
    return this;
  }

  int awaitExit() {
    try {
      ended.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
      return process.exitValue();
    } finally {
      close();
    }
  }

  Program exits(int expected) {
    assertThat(awaitExit()).as("exit code, after:%n%s%s", out(), err()).isEqualTo(expected);
    return this;
  }

  /** Asserts that the product printed nothing but one line of complaint, and gives that line. */
  String failsWith(int expected) {
    assertThat(exits(expected).out()).isEmpty();
    assertThat(err()).hasLineCount(1).startsWith("routestream: ");
    return err();
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  String out() {
    return out.toString(UTF_8);
  }

  String err() {
    return err.toString(UTF_8);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
