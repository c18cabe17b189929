package io.routestream.roads.router;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** An HTTP server on bare sockets, so that it can misbehave and can see a client hang up. */
final class MockRouter implements AutoCloseable {
  private final ServerSocket server;
  private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
  private final List<MockCall> calls = new CopyOnWriteArrayList<>();
  private volatile MockScript script;

  /** Answers one call, after which the connection is closed. */
  interface MockScript {
    void answer(MockCall call) throws IOException;
  }

  /** A request, with its header names in lower case. */
  record MockCall(String target, Map<String, String> headers, String body, Socket socket) {
    void reply(int status, String text, String... headerLines) throws IOException {
      write("HTTP/1.1 " + status + " X\r\nConnection: close\r\n");
      for (String line : headerLines) {
        write(line + "\r\n");
      }
      write("Content-Length: " + text.getBytes(UTF_8).length + "\r\n\r\n" + text);
    }

    void write(String text) throws IOException {
      socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    void awaitHangUp() throws IOException {
      socket.getInputStream().readAllBytes();
    }
  }

  MockRouter(MockScript script) {
    this.script = script;
    try {
      server = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    new Thread(this::accept).start();
  }

  void follow(MockScript next) {
    script = next;
  }

  String hostAndPort() {
    return "127.0.0.1:" + server.getLocalPort();
  }

  String url() {
    return "http://" + hostAndPort();
  }

  List<MockCall> calls() {
    return calls;
  }

  int openConnections() {
    return connections.size();
  }

  private void accept() {
    try {
      while (true) {
        Socket socket = server.accept();
        socket.setTcpNoDelay(true);
        connections.add(socket);
        new Thread(() -> serve(socket)).start();
      }
    } catch (IOException e) {
      // The server has been closed.
    }
  }

  private void serve(Socket socket) {
    try (socket) {
      BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      String first = in.readLine();
      if (first == null) {
        return;
      }
      Map<String, String> headers = new TreeMap<>();
      for (String line = in.readLine(); line != null && !line.isEmpty(); line = in.readLine()) {
        String[] parts = line.split(": ", 2);
        headers.put(parts[0].toLowerCase(Locale.ROOT), parts[1]);
      }
      StringBuilder body = new StringBuilder();
      for (int i = Integer.parseInt(headers.getOrDefault("content-length", "0")); i > 0; i--) {
        body.append((char) in.read());
      }
      MockCall call = new MockCall(first.split(" ")[1], headers, body.toString(), socket);
      calls.add(call);
      script.answer(call);
    } catch (IOException e) {
      // The client has hung up.
    } finally {
      connections.remove(socket);
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    for (Socket socket : connections) {
      socket.close();
    }
  }
}
