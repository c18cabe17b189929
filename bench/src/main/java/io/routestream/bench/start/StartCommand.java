package io.routestream.bench.start;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.CpuAffinity;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.MarkdownTable;
import io.routestream.bench.harness.Sample;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.bench.harness.Stopwatch;
import io.routestream.bench.harness.Trace;
import io.routestream.bench.problem.BenchInstance;
import io.routestream.bench.problem.InstanceChoice;
import io.routestream.bench.problem.PlanVerifier;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code start} subcommand. */
@Command(
    name = "start",
    description =
        "Starts a server for each instance, and compares its first solve with a warm one.")
public final class StartCommand implements Callable<Integer> {
  private static final String HEAP = "2g";
  private static final double SOLVE_SECONDS = 1;
  private static final double MOST_GAP_RATIO = 1.2;

  /** The warm server has solved every instance for this long. */
  private static final double WARM_UP_SECONDS = 3;

  @Mixin InstanceChoice instances = new InstanceChoice();

  @Option(names = "--cores", paramLabel = "RANGE", description = "Pins the servers, such as 0.")
  String cores = "";

  @Option(names = "--ready", paramLabel = "S", description = "The target for becoming ready.")
  double readyTarget = 10;

  /** The solves of one kind of server. */
  private record Solves(Sample gaps, Sample iterations) {
    Solves() {
      this(new Sample(), new Sample());
    }

    void add(BenchClient client, BenchInstance instance) {
      SolveRequest request = request(instance, SOLVE_SECONDS);
      Trace trace = client.solve(request);
      double cost = new PlanVerifier(client).verify(request.getProblem(), trace.plan()).getCost();
      gaps.add(BenchInstance.gap(cost, instance.bestKnown()));
      iterations.add((double) trace.last().getIterations());
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<BenchInstance> chosen = instances.all();
    if (chosen.stream().anyMatch(instance -> Double.isNaN(instance.bestKnown()))) {
      throw new BenchFailure("a gap needs a best-known cost; give --best-known");
    }
    Sample ready = new Sample();
    Solves first = new Solves();
    for (BenchInstance instance : chosen) {
      Stopwatch clock = Stopwatch.start();
      try (ServerProcess server = ServerProcess.start(HEAP, new CpuAffinity(cores));
          BenchClient client = server.connect()) {
        ready.add(clock.seconds());
        first.add(client, instance);
      }
    }
    Solves warm = new Solves();
    try (ServerProcess server = ServerProcess.start(HEAP, new CpuAffinity(cores));
        BenchClient client = server.connect()) {
      chosen.forEach(instance -> client.solve(request(instance, WARM_UP_SECONDS)));
      chosen.forEach(instance -> warm.add(client, instance));
    }
    return findings(ready, first, warm).print();
  }

  private Findings findings(Sample ready, Solves first, Solves warm) {
    Findings findings = new Findings("A new server");
    findings.note("Time until ready, median", MarkdownTable.time(ready.median()));
    findings.expectWithin("Time until ready, longest", ready.max(), readyTarget);
    findings.expect(
        "Mean gap after 1 s, in a server's first solve and on a warm server",
        MarkdownTable.percent(first.gaps().mean())
            + ", "
            + MarkdownTable.percent(warm.gaps().mean()),
        "at most " + MOST_GAP_RATIO + " times as large",
        first.gaps().mean() <= MOST_GAP_RATIO * warm.gaps().mean());
    findings.note(
        "Mean iterations in those solves",
        String.format("%,.0f and %,.0f", first.iterations().mean(), warm.iterations().mean()));
    return findings;
  }

  private static SolveRequest request(BenchInstance instance, double seconds) {
    Problem problem = instance.problem(instance.read());
    SolveRequest.Builder request = BenchClient.request(problem, seconds);
    request.getStreamBuilder().setSummariesOnly(true);
    return request.build();
  }
}
