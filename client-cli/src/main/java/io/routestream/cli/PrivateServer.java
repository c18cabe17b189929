package io.routestream.cli;

import io.grpc.BindableService;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.inprocess.InProcessSocketAddress;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.SocketAddress;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.ThreadLocalRandom;
import java.util.spi.ToolProvider;

/** This installation's service, inside this process. It opens no port and cannot outlive us. */
final class PrivateServer {
  private PrivateServer() {}

  /**
   * Starts a server that ends when the connection is closed, with the roads that the flags name.
   */
  static Connection connect(List<String> roadFlags, Console console) {
    BindableService service =
        ServiceLoader.load(BindableService.class)
            .findFirst()
            .orElseThrow(PrivateServer::notInstalled);
    if (!roadFlags.isEmpty()) {
      PrintWriter err = new PrintWriter(console.err(), true);
      int exit = ((ToolProvider) service).run(err, err, roadFlags.toArray(String[]::new));
      if (exit != Exit.DONE) {
        throw new Failure(exit, "");
      }
    }
    // Not generateName(), which takes the time to seed a secure generator.
    SocketAddress address =
        new InProcessSocketAddress("private-" + ThreadLocalRandom.current().nextLong());
    Server server = InProcessServerBuilder.forAddress(address).addService(service).build();
    try {
      server.start();
    } catch (IOException e) {
      throw new Failure(Exit.FAILURE, "cannot start the private server: " + Failure.reason(e));
    }
    ManagedChannel channel = InProcessChannelBuilder.forAddress(address).build();
    return new Connection("the private server", channel, () -> stop(server, service));
  }

  private static void stop(Server server, BindableService service) {
    server.shutdownNow();
    try {
      ((AutoCloseable) service).close();
    } catch (Exception e) {
      throw Failure.of(e);
    }
  }

  static Failure notInstalled() {
    return new Failure(Exit.FAILURE, "this installation has no server; name one with --server");
  }
}
