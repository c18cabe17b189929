package io.routestream.service.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import io.routestream.service.engine.Refusals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.CommandArguments;
import redis.clients.jedis.Connection;
import redis.clients.jedis.Protocol.Command;
import redis.clients.jedis.args.Rawable;
import redis.clients.jedis.exceptions.JedisNoScriptException;

/** The Lua script. {@code keys.lua} explains how it gets its keys. Safe for all threads. */
final class Script {
  private static final String SOURCE =
      Stream.of("keys", "records", "retention", "queue", "leases", "calls", "revisions", "run")
          .map(Script::source)
          .collect(Collectors.joining("\n"));

  /** An operation takes up to four runs, unless other replicas keep changing what it works on. */
  private static final int MOST_RUNS = 50;

  private volatile byte @Nullable [] digest;

  /** Reads a string in an answer. */
  static String text(Object bytes) {
    return new String((byte[]) bytes, UTF_8);
  }

  List<?> run(Connection connection, String operation, ScriptKeys keys, List<?> arguments) {
    for (int run = 0; run < MOST_RUNS; run++) {
      List<?> answer = runOnce(connection, operation, keys.names(), arguments);
      if (answer.isEmpty()
          || !(answer.get(0) instanceof byte[] first && text(first).equals("undeclared"))) {
        return answer;
      }
      answer.subList(1, answer.size()).forEach(key -> keys.addWhole(text(key)));
    }
    throw Refusals.busy("the solves in Redis change too fast; try again shortly");
  }

  private List<?> runOnce(
      Connection connection, String operation, List<String> keys, List<?> arguments) {
    byte[] known = digest;
    try {
      return send(connection, known == null ? load(connection) : known, operation, keys, arguments);
    } catch (JedisNoScriptException restarted) {
      return send(connection, load(connection), operation, keys, arguments);
    }
  }

  private byte[] load(Connection connection) {
    CommandArguments command = new CommandArguments(Command.SCRIPT).add("LOAD").add(SOURCE);
    byte[] loaded = (byte[]) connection.executeCommand(command);
    digest = loaded;
    return loaded;
  }

  private static List<?> send(
      Connection connection,
      byte[] digest,
      String operation,
      List<String> keys,
      List<?> arguments) {
    CommandArguments command = new CommandArguments(Command.EVALSHA).add(digest).add(keys.size());
    keys.forEach(command::add);
    command.add(operation);
    for (Object argument : arguments) {
      byte[] bytes = argument instanceof byte[] raw ? raw : argument.toString().getBytes(UTF_8);
      Rawable uncopied = () -> bytes;
      command.add(uncopied);
    }
    return connection.executeCommand(command) instanceof List<?> answer ? answer : List.of();
  }

  private static String source(String name) {
    try {
      return Resources.toString(Resources.getResource(Script.class, name + ".lua"), UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
