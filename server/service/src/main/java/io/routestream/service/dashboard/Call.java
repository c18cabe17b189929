package io.routestream.service.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.stream.JsonWriter;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.routestream.formats.PlanFormat;
import io.routestream.service.access.Caller;
import io.routestream.service.http.Exchange;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Optional;
import java.util.regex.MatchResult;

/** One request that matched a route, and the ways to answer it. */
record Call(Caller caller, Exchange exchange, MatchResult path) {
  private static final int OK = 200;

  /** With the defaults printed, the page needs no fallback for each field. */
  private static final JsonFormat.Printer FOR_PAGE =
      JsonFormat.printer().alwaysPrintFieldsWithNoPresence().omittingInsignificantWhitespace();

  private static final Gson GSON = new Gson();

  interface Writing<T> {
    void accept(T subject) throws IOException;
  }

  /** Writes a record by its components' names, or a list. */
  static void write(JsonWriter json, Object value) {
    GSON.toJson(value, value.getClass(), json);
  }

  /** The part of the path that varies: a solve's id or a file's name. */
  String subject() {
    return path.group(1);
  }

  Optional<String> parameter(String name) {
    return exchange.parameter(name);
  }

  void reply(Message message) throws IOException {
    stream(out -> FOR_PAGE.appendTo(message, out));
  }

  void reply(Writing<JsonWriter> body) throws IOException {
    stream(out -> body.accept(new JsonWriter(out)));
  }

  /** Answers with the solve's plan, as a file to save. */
  void attach(PlanFormat format, Exchange.Continuation<OutputStream> body) throws IOException {
    String name = ("plan-" + subject() + format.extension()).replaceAll("[^\\w.-]", "_");
    exchange.send(
        OK,
        format.mediaType(),
        bytes -> {
          body.accept(bytes);
          exchange.setHeader("Content-Disposition", "attachment; filename=\"" + name + "\"");
        });
  }

  private void stream(Writing<Writer> body) throws IOException {
    exchange.send(
        OK,
        "application/json",
        bytes -> {
          Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8));
          body.accept(out);
          out.write('\n');
          out.flush();
        });
  }
}
