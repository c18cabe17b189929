package io.routestream.cli;

import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.ListSolvesResponse;
import io.routestream.v1.Solve;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Prints every page of a server's solves. */
@Command(
    name = "list",
    description = "List a server's solves: id, state, end reason, stops, time, cost, name.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class ListCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private ServerOptions server = new ServerOptions();

  ListCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws IOException {
    try (Connection connection = server.connect(console)) {
      ListSolvesRequest.Builder request = ListSolvesRequest.newBuilder();
      do {
        ListSolvesResponse page = connection.call(stub -> stub.listSolves(request.build()));
        for (Solve solve : page.getSolvesList()) {
          console.result(Words.row(solve));
        }
        request.setPageToken(page.getNextPageToken());
      } while (!request.getPageToken().isEmpty());
    }
    return Exit.DONE;
  }
}
