package io.routestream.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.Locale;
import javax.net.SocketFactory;

/**
 * The answer to a request on loopback that is written by hand, so that it can have any header.
 *
 * @param head the status line and the headers, in lower case
 */
public record HttpReply(int code, String head, String body) {
  public static HttpReply get(int port, String path, String... headers) throws IOException {
    return to(SocketFactory.getDefault(), port, "GET " + path, headers);
  }

  /** {@code request} is a method and a path. */
  public static HttpReply to(SocketFactory sockets, int port, String request, String... headers)
      throws IOException {
    StringBuilder text = new StringBuilder(request + " HTTP/1.1\r\nConnection: close\r\n");
    if (List.of(headers).stream().noneMatch(header -> header.startsWith("Host:"))) {
      text.append("Host: localhost\r\n");
    }
    List.of(headers).forEach(header -> text.append(header).append("\r\n"));
    try (Socket socket = sockets.createSocket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout((int) Eventually.PATIENCE.toMillis());
      socket.getOutputStream().write((text + "\r\n").getBytes(UTF_8));
      String[] parts =
          new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
      if (parts.length < 2) {
        throw new IOException("the connection was closed without an answer");
      }
      int code = Integer.parseInt(parts[0].split(" ", 3)[1]);
      return new HttpReply(code, parts[0].toLowerCase(Locale.ROOT), parts[1]);
    }
  }
}
