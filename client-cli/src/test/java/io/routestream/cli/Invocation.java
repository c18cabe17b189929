package io.routestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;

/** One command, running on a thread of this JVM. */
final class Invocation {
  static final String WAREHOUSE = "../examples/warehouse.vrp";
  private static final int PATIENCE_SECONDS = 60;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final StringWriter err = new StringWriter();
  private final Interrupt interrupt = new Interrupt();
  private final CompletableFuture<Integer> exitCode;

  Invocation(boolean terminal, Map<String, String> environment, Object... args) {
    Console console =
        new Console(out, new PrintWriter(err), terminal, terminal, environment, interrupt);
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    exitCode =
        CompletableFuture.supplyAsync(
            () -> Commands.run(console, words), task -> new Thread(task).start());
  }

  static Invocation of(Object... args) {
    return new Invocation(false, Map.of(), args);
  }

  Invocation awaitErr(String text) {
    Awaitility.await()
        .pollDelay(5, TimeUnit.MILLISECONDS)
        .atMost(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .untilAsserted(() -> assertThat(err()).contains(text));
    return this;
  }

  Invocation pressCtrlC() {
    assertThat(interrupt.fire()).as("the command handles Ctrl-C").isTrue();
    return this;
  }

  Invocation exits(int expected) {
    int actual = exitCode.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    assertThat(actual).as("exit code, after:%n%s", err).isEqualTo(expected);
    return this;
  }

  /** Asserts that the command printed nothing but one line of complaint, and gives that line. */
  String failsWith(int expected) {
    exits(expected);
    assertThat(out()).isEmpty();
    assertThat(err()).hasLineCount(1).startsWith("routestream: ").doesNotContain("Exception");
    return err();
  }

  String out() {
    return out.toString(StandardCharsets.UTF_8);
  }

  String err() {
    return err.toString();
  }
}
