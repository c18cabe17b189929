package io.routestream.service.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import com.sun.net.httpserver.HttpExchange;
import io.routestream.service.access.Caller;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URLDecoder;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.stream.Stream;

/** One request that matched a route, and the ways to answer it. */
record Call(Caller caller, HttpExchange exchange, MatchResult path) {
  private static final int OK = 200;
  private static final int CHUNKED = 0;
  private static final int NO_BODY = -1;

  /** With the defaults printed, the page needs no fallback for each field. */
  private static final JsonFormat.Printer FOR_PAGE =
      JsonFormat.printer().alwaysPrintFieldsWithNoPresence().omittingInsignificantWhitespace();

  interface Writing<T> {
    void accept(T subject) throws IOException;
  }

  /** The part of the path that varies: a solve's id or a file's name. */
  String subject() {
    return path.group(1);
  }

  Optional<String> parameter(String name) {
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    return Stream.of(query.split("&"))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8))
        .findFirst();
  }

  void reply(Message message) throws IOException {
    stream(out -> FOR_PAGE.appendTo(message, out));
  }

  void reply(Writing<JsonWriter> body) throws IOException {
    stream(out -> body.accept(new JsonWriter(out)));
  }

  /** Answers with a file to save, in the API's JSON. */
  void attach(String name, Message message) throws IOException {
    String safeName = name.replaceAll("[^\\w.-]", "_");
    exchange
        .getResponseHeaders()
        .set("Content-Disposition", "attachment; filename=\"" + safeName + "\"");
    stream(out -> JsonFormat.printer().appendTo(message, out));
  }

  /** The text is never held whole: a large plan's is many times the size of the plan. */
  private void stream(Writing<Writer> body) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", "application/json");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(OK, NO_BODY);
      return;
    }
    exchange.sendResponseHeaders(OK, CHUNKED);
    Writer out = new BufferedWriter(new OutputStreamWriter(exchange.getResponseBody(), UTF_8));
    body.accept(out);
    out.write('\n');
    out.flush();
  }
}
