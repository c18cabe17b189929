package io.routestream.cli;

import io.routestream.v1.StopSolveRequest;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Ends a solve, and prints its row as {@code list} would. */
@Command(
    name = "stop",
    description = "End a solve. Its plan stays on the server, for watch.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class StopCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "ID", description = "The solve.")
  private String id = "";

  @Mixin private ServerOptions server = new ServerOptions();

  StopCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    StopSolveRequest request = StopSolveRequest.newBuilder().setSolveId(id).build();
    try (Connection connection = server.connect(console)) {
      console.result(Words.row(connection.call(stub -> stub.stopSolve(request)).getSolve()));
    }
    return Exit.DONE;
  }
}
