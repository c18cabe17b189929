package io.routestream.cli;

import io.routestream.formats.ProblemFile;
import io.routestream.v1.GetSolveResponse;
import io.routestream.v1.Solve;
import io.routestream.v1.WatchSolveRequest;
import io.routestream.v1.WatchSolveResponse;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Follows a solve that is already on a server. */
@Command(
    name = "watch",
    description = "Follow a solve and write its plan. Ctrl-C leaves the solve running.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class WatchCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "ID", description = "The solve.")
  private String id = "";

  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ServerOptions server = new ServerOptions();

  WatchCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    Destination destination = output.destination(console);
    try (Connection connection = server.connect(console)) {
      GetSolveResponse found = connection.call(stub -> stub.getSolve(Follower.withProblem(id)));
      ProblemFile problem = ProblemFile.of(found.getProblem()).forFormat(destination.format());
      Solve solve = found.getSolve();
      WatchSolveRequest watch =
          WatchSolveRequest.newBuilder()
              .setSolveId(id)
              .setStream(Follower.streamFor(solve.getStopCount()))
              .build();
      Follower follower =
          new Follower(
              connection,
              output.progress(console, solve.getOptions()),
              problem,
              solve.getRevision());
      console.interrupt().handleWith(follower::hangUp);
      return follower
          .follow(stub -> stub.watchSolve(watch), WatchSolveResponse::getUpdate)
          .deliver(destination, output.summaries(console));
    }
  }
}
