package io.routestream.bench.harness;

import java.util.List;
import java.util.stream.Stream;

/**
 * Where a process may run.
 *
 * @param range a core or a range of cores as {@code taskset} takes it, or empty for anywhere
 */
public record CpuAffinity(String range) {
  public static final CpuAffinity ANY = new CpuAffinity("");

  /** A process that runs the command on these cores. */
  public ProcessBuilder process(List<String> command) {
    Stream<String> pin = range.isEmpty() ? Stream.of() : Stream.of("taskset", "-c", range);
    return new ProcessBuilder(Stream.concat(pin, command.stream()).toArray(String[]::new));
  }
}
