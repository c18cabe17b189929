package io.routestream.service;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Carries one connection to a loopback port, and fails as a network does. */
final class FaultyProxy implements AutoCloseable {
  private final ServerSocket entrance = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile boolean silent;

  private interface SocketWork {
    void run() throws IOException;
  }

  FaultyProxy(int port) throws IOException {
    untilClosed(
        () -> {
          Socket client = entrance.accept();
          Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
          sockets.addAll(List.of(client, server));
          untilClosed(() -> carry(client, server));
          carry(server, client);
        });
  }

  int port() {
    return entrance.getLocalPort();
  }

  /** Loses everything from now on, and tells neither side. */
  void fallSilent() {
    silent = true;
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  private void carry(Socket from, Socket to) throws IOException {
    byte[] bytes = new byte[16 << 10];
    for (int n = 0; n >= 0; n = from.getInputStream().read(bytes)) {
      if (!silent) {
        to.getOutputStream().write(bytes, 0, n);
      }
    }
  }

  private static void untilClosed(SocketWork work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // The test has cut the connection, or is over.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
