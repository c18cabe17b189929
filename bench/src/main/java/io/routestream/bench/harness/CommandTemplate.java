package io.routestream.bench.harness;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Another program's command line, with placeholders such as <code>{instance}</code>. No shell reads
 * it.
 */
public record CommandTemplate(List<String> words) {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");

  public static CommandTemplate parse(String line) {
    return new CommandTemplate(List.of(line.strip().split("\\s+", -1)));
  }

  /** Runs the program to a successful end, and gives the last line that it printed. */
  public String run(Map<String, ?> values, CpuAffinity cores, Duration patience)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile("routestream-bench", ".log");
    try {
      Process process =
          cores
              .process(fill(values))
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      if (!process.waitFor(patience.toMillis(), TimeUnit.MILLISECONDS)) {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly().waitFor();
        descendants.forEach(ProcessHandle::destroyForcibly);
        throw new BenchFailure(
            words.get(0) + " was still running after " + patience.toSeconds() + " s");
      }
      String printed = new String(Files.readAllBytes(log), StandardCharsets.UTF_8).strip();
      String lastLine = printed.substring(printed.lastIndexOf('\n') + 1);
      if (process.exitValue() != 0) {
        throw new BenchFailure(
            words.get(0) + " exited with " + process.exitValue() + ": " + lastLine);
      }
      return lastLine;
    } finally {
      Files.delete(log);
    }
  }

  List<String> fill(Map<String, ?> values) {
    return words.stream()
        .map(word -> PLACEHOLDER.matcher(word).replaceAll(match -> valueOf(match.group(1), values)))
        .toList();
  }

  private static String valueOf(String name, Map<String, ?> values) {
    Object value = values.get(name);
    if (value == null) {
      throw new BenchFailure("{" + name + "} is none of the placeholders " + values.keySet());
    }
    return Matcher.quoteReplacement(value.toString());
  }
}
