package io.routestream.bench.load;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/**
 * Carries one connection to a loopback port. Closing it resets the connection, as when a client's
 * process is killed: the server gets none of the farewells that a gRPC channel sends.
 */
final class ResettingProxy implements AutoCloseable {
  private final ServerSocket entrance;
  private final Socket server;

  ResettingProxy(int port) throws IOException {
    server = new Socket(InetAddress.getLoopbackAddress(), port);
    server.setSoLinger(true, 0);
    entrance = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    untilClosed(
        () -> {
          try (Socket client = entrance.accept()) {
            untilClosed(() -> client.getInputStream().transferTo(server.getOutputStream()));
            server.getInputStream().transferTo(client.getOutputStream());
          }
        });
  }

  String address() {
    return entrance.getInetAddress().getHostAddress() + ":" + entrance.getLocalPort();
  }

  private interface Carrying {
    void run() throws IOException;
  }

  private static void untilClosed(Carrying carrying) {
    Thread thread =
        new Thread(
            () -> {
              try {
                carrying.run();
              } catch (IOException closed) {
                // The only way in which a relay ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    server.close();
    entrance.close();
  }
}
