package io.routestream.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import io.grpc.Status;
import java.io.IOException;
import java.util.Objects;

/** Writes whole responses. */
public final class Replies {
  private static final int NO_BODY = -1;

  /** The JDK's server copies what it is given in one write, and keeps the copy. */
  private static final int SLICE = 32 << 10;

  private Replies() {}

  public static void send(HttpExchange exchange, int code, String contentType, byte[] body)
      throws IOException {
    exchange.getResponseHeaders().set("Content-Type", contentType);
    if (body.length == 0 || exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(code, NO_BODY);
      return;
    }
    exchange.sendResponseHeaders(code, body.length);
    for (int at = 0; at < body.length; at += SLICE) {
      exchange.getResponseBody().write(body, at, Math.min(SLICE, body.length - at));
    }
  }

  public static void text(HttpExchange exchange, int code, String line) throws IOException {
    send(exchange, code, "text/plain; charset=utf-8", (line + "\n").getBytes(UTF_8));
  }

  static void refusal(HttpExchange exchange, Status status) throws IOException {
    int code =
        switch (status.getCode()) {
          case INVALID_ARGUMENT, FAILED_PRECONDITION -> 400;
          case UNAUTHENTICATED -> 401;
          case PERMISSION_DENIED -> 403;
          case NOT_FOUND -> 404;
          case RESOURCE_EXHAUSTED -> 429;
          case UNAVAILABLE -> 503;
          default -> 500;
        };
    text(
        exchange,
        code,
        Objects.requireNonNullElse(status.getDescription(), status.getCode().name()));
  }
}
