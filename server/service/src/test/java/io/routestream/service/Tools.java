package io.routestream.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Runs programs that are not the JDK's. A test is skipped when its program is missing. */
final class Tools {
  private Tools() {}

  /** Gives the output of a command, which is split at spaces. Fails unless it exits with 0. */
  static String run(Path folder, String command, String input) throws IOException {
    String[] words = command.split(" ");
    Process process;
    try {
      process =
          new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true).start();
    } catch (IOException missing) {
      process = abort(words[0] + " is not installed");
    }
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as("%s: %s", command, output).isZero();
    return output;
  }
}
