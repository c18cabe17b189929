package io.routestream.cli;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.cli.format.ReadOptions;
import io.routestream.cli.format.ReplanOptions;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.GetSolveResponse;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Gives a running solve a changed problem, and prints the number of that revision. */
@Command(
    name = "revise",
    description =
        "Give a running solve a changed problem. Its watchers get the new plans. Repeating the"
            + " command changes nothing.",
    footerHeading = "%nExample:%n",
    footer = "  routestream revise ID stops.csv --capacity 800 --vehicles 3 --lock-until 09:30",
    sortOptions = false,
    abbreviateSynopsis = true)
final class ReviseCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(index = "0", paramLabel = "ID", description = "The solve.")
  private String id = "";

  @Parameters(index = "1", paramLabel = "FILE", description = "The whole problem as it now stands.")
  private Path file = Path.of("");

  @Option(
      names = "--revision",
      paramLabel = "N",
      description = "Refuse unless this is the revision's number, from 1. Default: the next.")
  private @Nullable Integer revision;

  @Mixin private ReplanOptions replanning = new ReplanOptions();
  @Mixin private ReadOptions reading = new ReadOptions();
  @Mixin private RoadOptions roads = new RoadOptions();
  @Mixin private ServerOptions server = new ServerOptions();

  ReviseCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    if (revision != null && revision < 1) {
      throw new Failure(Exit.BAD_INPUT, "--revision must be at least 1");
    }
    roads.requireNoOwnRoads();
    ProblemFile problem = replanning.applyTo(reading.read(file, roads.roads()));
    console.remarkOn(problem);
    SolveRequest read = problem.request();
    if (read.hasOptions()) {
      console.note("The options in " + file + " are not used: a solve keeps its own.");
    }
    ReviseSolveRequest.Builder request =
        ReviseSolveRequest.newBuilder().setSolveId(id).setProblem(read.getProblem());
    if (read.hasStart()) {
      request.setStart(read.getStart());
    }
    try (Connection connection = server.connect(console).inTermsOf(problem)) {
      GetSolveRequest get = Follower.withProblem(id).toBuilder().setIncludeStart(true).build();
      GetSolveResponse current = connection.call(stub -> stub.getSolve(get));
      compare(current, problem);
      int latest = current.getSolve().getRevision();
      if (revision == null
          && latest > 0
          && repeats(connection, request.setRevision(latest).build())) {
        console.note("The solve has this revision already.");
      } else {
        request.setRevision(revision != null ? revision : latest + 1);
        send(connection, request.build());
      }
      console.result(Integer.toString(request.getRevision()));
    }
    return Exit.DONE;
  }

  /** A flag that was forgotten would undo what the solve was told before. */
  private void compare(GetSolveResponse current, ProblemFile problem) {
    SolveRequest revised = problem.request();
    if (current.getStart().hasNow() && !revised.getStart().hasNow()) {
      throw new Failure(
          Exit.BAD_INPUT, "this solve's vehicles are out, so give the time now with --lock-until");
    }
    double before = current.getStart().getNow();
    if (revised.getStart().getNow() < before && !revised.getStart().hasPlan()) {
      throw new Failure(
          Exit.BAD_INPUT,
          "the solve has reached %s, so an earlier --lock-until needs --lock"
              .formatted(problem.clock().format(before)));
    }
    if (current.getProblem().getTravel().hasRoads()
        && !revised.getProblem().getTravel().hasRoads()) {
      console.warn("The solve was on roads, and without --roads this revision is not.");
    }
  }

  /** The server takes the latest revision again if its content is the same, and changes nothing. */
  private boolean repeats(Connection connection, ReviseSolveRequest request) {
    try {
      connection.stub().reviseSolve(request);
      return true;
    } catch (StatusRuntimeException e) {
      if (e.getStatus().getCode() == Status.Code.ABORTED) {
        return false;
      }
      throw explain(connection, e);
    }
  }

  private void send(Connection connection, ReviseSolveRequest request) {
    try {
      connection.stub().reviseSolve(request);
    } catch (StatusRuntimeException e) {
      throw explain(connection, e);
    }
  }

  private Failure explain(Connection connection, StatusRuntimeException error) {
    String reason = String.valueOf(error.getStatus().getDescription());
    return switch (error.getStatus().getCode()) {
      case ABORTED -> new Failure(Exit.FAILURE, reason);
      case UNIMPLEMENTED -> new Failure(Exit.FAILURE, "the server is too old to revise a solve");
      case FAILED_PRECONDITION ->
          reason.contains("has ended")
              ? new Failure(
                  Exit.BAD_INPUT,
                  "solve "
                      + id
                      + " has ended; write its plan with watch, and give that to solve --lock")
              : connection.explain(error, false);
      default -> connection.explain(error, false);
    };
  }
}
