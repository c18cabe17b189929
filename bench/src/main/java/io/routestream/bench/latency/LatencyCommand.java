package io.routestream.bench.latency;

import io.grpc.StatusRuntimeException;
import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.CpuAffinity;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.problem.RandomProblems;
import io.routestream.cli.format.ReadOptions;
import io.routestream.v1.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code latency} subcommand. */
@Command(
    name = "latency",
    description = "Times first plans, cancels, limits and the one-shot CLI against their targets.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
public final class LatencyCommand implements Callable<Integer> {
  enum LatencyPart {
    FIRST,
    CMT5,
    SCALE,
    SHIPMENTS,
    OVERRUN,
    CANCEL,
    CLI
  }

  @Parameters(paramLabel = "CMT5", description = "The file CMT5.vrp.")
  Path cmt5;

  @Option(names = "--only", split = ",", paramLabel = "PART", description = "The parts to run.")
  List<LatencyPart> parts = List.of(LatencyPart.values());

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "How often each short measurement is made.")
  int repeats = 3;

  @Option(names = "--heap", paramLabel = "SIZE", description = "The server's heap.")
  String heap = "2g";

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (repeats < 1) {
      throw new BenchFailure("--repeats must be at least 1");
    }
    Problem classic = ReadOptions.of("--rounding", "none").read(cmt5).request().getProblem();
    Findings findings = new Findings("Latency");
    try (ServerProcess server = ServerProcess.start(heap, CpuAffinity.ANY);
        BenchClient client = server.connect()) {
      client.solve(BenchClient.request(RandomProblems.uniform(1000, 0), 2).build());
      Timings timings = new Timings(client, findings, repeats);
      for (LatencyPart part : parts) {
        try {
          switch (part) {
            case FIRST -> timings.firstPlan();
            case CMT5 -> timings.combined(classic);
            case SCALE -> new Growth(server, client, repeats).plain(findings);
            case SHIPMENTS -> new Growth(server, client, repeats).shipments(findings);
            case OVERRUN -> timings.overrun();
            case CANCEL -> new Cancels(server, client, repeats).measure(findings);
            case CLI -> OneShot.measure(findings, repeats);
          }
        } catch (BenchFailure | StatusRuntimeException e) {
          findings.expect(part.toString(), String.valueOf(e.getMessage()), "no fault", false);
        }
      }
    }
    return findings.print();
  }
}
