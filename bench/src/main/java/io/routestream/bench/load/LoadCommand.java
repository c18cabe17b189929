package io.routestream.bench.load;

import io.grpc.StatusRuntimeException;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.CpuAffinity;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.ServerProcess;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * The {@code load} subcommand. It takes no address, so it can only load the server that it starts.
 */
@Command(
    name = "load",
    description = "Puts a server under bounded load on loopback, and fails if it misbehaves.")
public final class LoadCommand implements Callable<Integer> {
  enum LoadPart {
    CROWD,
    BUSY,
    WATCHERS,
    GIANTS,
    HTTP,
    SHARES
  }

  @Option(names = "--only", split = ",", paramLabel = "PART", description = "The parts to run.")
  List<LoadPart> parts = List.of(LoadPart.values());

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "How long the crowd, the watchers and the event streams each last, up to 300.")
  int seconds = 30;

  @Option(names = "--heap", paramLabel = "SIZE", description = "The server's heap.")
  String heap = "1g";

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (seconds < 1 || seconds > 300) {
      throw new BenchFailure("--seconds must be from 1 to 300");
    }
    Findings findings = new Findings("Load, with a heap of " + heap);
    List<LoadPart> open = parts.stream().filter(part -> part != LoadPart.SHARES).toList();
    if (!open.isEmpty()) {
      measure(open, findings);
    }
    if (parts.contains(LoadPart.SHARES)) {
      measure(List.of(LoadPart.SHARES), findings, TwoCallers.serverFlags());
    }
    return findings.print();
  }

  private void measure(List<LoadPart> together, Findings findings, String... flags)
      throws IOException, InterruptedException {
    try (ServerProcess server = ServerProcess.start(heap, CpuAffinity.ANY, flags)) {
      for (LoadPart part : together) {
        try {
          switch (part) {
            case CROWD -> new ConcurrentCallers(server, seconds).measure(findings);
            case BUSY -> new BusyCores(server).measure(findings);
            case WATCHERS -> new Watchers(server, seconds).measure(findings);
            case GIANTS -> new LargeRequests(server).measure(findings);
            case HTTP -> new HttpLoad(server, seconds).measure(findings);
            case SHARES -> new TwoCallers(server).measure(findings);
          }
        } catch (BenchFailure | StatusRuntimeException e) {
          findings.expect(part.toString(), String.valueOf(e.getMessage()), "no fault", false);
        }
      }
      List<String> errors =
          server
              .log()
              .lines()
              .filter(line -> line.matches(".*(OutOfMemory|\\bERROR\\b).*"))
              .toList();
      errors.stream().limit(3).forEach(System.err::println);
      findings.expect(
          "Errors in the server's log, out of memory included",
          String.valueOf(errors.size()),
          "0",
          errors.isEmpty());
    }
  }
}
