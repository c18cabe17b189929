package io.routestream.cli;

import io.routestream.cli.format.Disk;
import io.routestream.cli.format.ReadOptions;
import io.routestream.cli.format.ReplanOptions;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.Start;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.StreamOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Solves the problem in a file, or starts its solve on a server and leaves. */
@Command(
    name = "solve",
    description = "Solve a problem. Ctrl-C ends the search and writes the best plan.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  routestream solve stops.csv --capacity 800 --vehicles 3 --output runs.csv",
      "  routestream solve problem.vrp --time-limit 10s --output routes.svg"
    },
    sortOptions = false,
    abbreviateSynopsis = true)
final class SolveCommand implements Callable<Integer> {
  private static final int LONGEST_DISPLAY_NAME = 128;

  private final Console console;

  @Parameters(paramLabel = "FILE", description = "The problem: CSV, JSON or a benchmark file.")
  private Path file = Path.of("");

  @Option(names = "--initial", paramLabel = "PLAN", description = "A plan to start from.")
  private @Nullable Path initial;

  @Option(names = "--detach", description = "Start the solve on a server, print its id and leave.")
  private boolean detach;

  @Option(
      names = "--plan-mode",
      negatable = true,
      description =
          "Keep the steps of a VROOM file's vehicles, choose their times and list the violations."
              + " Default: as its options.c says.")
  private @Nullable Boolean planMode;

  @Mixin private SearchOptions search = new SearchOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ReplanOptions replanning = new ReplanOptions();
  @Mixin private ReadOptions reading = new ReadOptions();
  @Mixin private RoadOptions roads = new RoadOptions();
  @Mixin private ServerOptions server = new ServerOptions();

  SolveCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    return detach ? startAndLeave() : solve();
  }

  private int solve() throws IOException {
    output.requireApartFrom(file);
    Destination destination = output.destination(console);
    ProblemFile problem = read().forFormat(destination.format());
    if (isPlanMode(problem)) {
      return PlanModeRun.run(problem, server, roads, destination, output.summaries(console));
    }
    SolveRequest request = request(problem);
    try (Connection connection =
        server.connectOrStart(console, roads, request.getProblem()).inTermsOf(problem)) {
      Follower follower =
          new Follower(connection, output.progress(console, request.getOptions()), problem, 0);
      console.interrupt().handleWith(follower::stopSolve);
      return follower
          .follow(stub -> stub.solve(request), SolveResponse::getUpdate)
          .deliver(destination, output.summaries(console));
    }
  }

  private int startAndLeave() throws IOException {
    if (output.asksForPlan()) {
      throw new Failure(
          Exit.BAD_INPUT, "--detach writes no plan; give --output and --format to watch");
    }
    roads.requireNoOwnRoads();
    ProblemFile problem = read();
    SolveRequest request = request(problem);
    StartSolveRequest.Builder start =
        StartSolveRequest.newBuilder()
            .setProblem(request.getProblem())
            .setOptions(request.getOptions())
            .setDisplayName(request.getDisplayName());
    if (request.hasStart()) {
      start.setStart(request.getStart());
    }
    try (Connection connection = server.connect(console).inTermsOf(problem)) {
      console.result(connection.call(stub -> stub.startSolve(start.build())).getSolve().getId());
    }
    return Exit.DONE;
  }

  private ProblemFile read() {
    if (replanning.hasTime() && !replanning.hasPlan()) {
      throw new Failure(
          Exit.BAD_INPUT, "--lock-until needs --lock, with the plan that is being driven");
    }
    ProblemFile problem = reading.read(file, roads.roads());
    if (initial != null) {
      problem = problem.startingFrom(problem.readEarlier(Disk.read(initial)));
      if (replanning.hasTime()) {
        console.note("--initial is not used, since the search starts from the plan of --lock.");
      }
    }
    problem = replanning.applyTo(problem);
    Start start = problem.request().getStart();
    if (start.getReassignmentCost() > 0 && !start.hasPlan()) {
      throw new Failure(Exit.BAD_INPUT, "--reassignment-cost needs --initial or --lock");
    }
    if (isPlanMode(problem) && (detach || initial != null || replanning.hasPlan())) {
      throw new Failure(
          Exit.BAD_INPUT,
          "plan mode keeps the file's own steps and makes no search, so --detach, --initial and"
              + " --lock need --no-plan-mode");
    }
    console.remarkOn(problem);
    return problem;
  }

  private boolean isPlanMode(ProblemFile problem) {
    return planMode != null ? planMode : problem.asksForPlanMode();
  }

  private SolveRequest request(ProblemFile problem) {
    SolveRequest.Builder request = problem.request().toBuilder();
    search.applyTo(request.getOptionsBuilder());
    if (request.getDisplayName().isEmpty()) {
      int[] name = String.valueOf(file.getFileName()).codePoints().toArray();
      request.setDisplayName(new String(name, 0, Math.min(name.length, LONGEST_DISPLAY_NAME)));
    }
    int stops = request.getProblem().getStopsCount();
    StreamOptions stream =
        server.isGiven() ? Follower.streamFor(stops) : Follower.privateStreamFor(stops);
    return request.setStream(stream).build();
  }
}
