package io.routestream.service.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.google.common.io.Resources;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.engine.Refusals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import redis.clients.jedis.CommandArguments;
import redis.clients.jedis.Connection;
import redis.clients.jedis.ConnectionPool;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.JedisPubSub;
import redis.clients.jedis.Protocol.Command;
import redis.clients.jedis.SslOptions;
import redis.clients.jedis.args.Rawable;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisException;
import redis.clients.jedis.exceptions.JedisNoScriptException;

/**
 * Runs the script's operations on Redis. Once Redis has failed to answer, only probes are sent, and
 * all else is refused at once until one succeeds. Safe for all threads.
 */
final class RedisConnection implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RedisConnection.class);
  private static final String SCRIPT =
      Stream.of("records", "queue", "leases", "calls", "revisions")
          .map(RedisConnection::source)
          .collect(Collectors.joining("\n"));

  private final RedisUrl url;
  private final ConnectionPool pool;
  private final Set<Connection> inUse = ConcurrentHashMap.newKeySet();
  private final AtomicLong errors = new AtomicLong();
  private volatile Health health = Health.UNTRIED;
  private volatile long upSince;
  private volatile byte @Nullable [] scriptDigest;
  private String lastComplaint = "";

  private enum Health {
    UNTRIED,
    UP,
    DOWN
  }

  /** Connects only when first used. */
  RedisConnection(RedisUrl url, Duration timeout) {
    this.url = url;
    DefaultJedisClientConfig.Builder client =
        DefaultJedisClientConfig.builder()
            .serverDefaultProtocol()
            .timeoutMillis(Math.toIntExact(timeout.toMillis()))
            .user(url.user())
            .password(url.password())
            .database(url.database());
    if (url.tls()) {
      client.sslOptions(SslOptions.defaults());
    }
    // The server's threads bound the connections, so none has to wait for another's.
    GenericObjectPoolConfig<Connection> pooling = new GenericObjectPoolConfig<>();
    pooling.setMaxTotal(-1);
    pooling.setJmxEnabled(false);
    pooling.setMinEvictableIdleDuration(Duration.ofSeconds(10));
    pooling.setTimeBetweenEvictionRuns(Duration.ofSeconds(5));
    pooling.setNumTestsPerEvictionRun(-1);
    pool = new ConnectionPool(new HostAndPort(url.host(), url.port()), client.build(), pooling);
  }

  /**
   * Sends byte arrays as they are and other arguments as text. The answer holds byte arrays, longs
   * and lists of these.
   *
   * @throws StatusRuntimeException fit to pass on
   */
  List<?> run(String operation, List<?> arguments) {
    requireNotDown();
    try {
      return evaluate(operation, arguments);
    } catch (JedisDataException refused) {
      complain("Redis refused an operation", refused);
      throw String.valueOf(refused.getMessage()).contains("OOM command")
          ? Refusals.busy("Redis's memory is full; try again shortly, or raise its maxmemory")
          : unavailable();
    } catch (JedisException broken) {
      throw goDown(broken);
    }
  }

  /** Runs even while Redis counts as down, and decides whether it does. */
  List<?> probe(String operation, List<?> arguments) {
    try {
      List<?> answer = evaluate(operation, arguments);
      goUp();
      return answer;
    } catch (JedisException failure) {
      throw goDown(failure);
    }
  }

  /**
   * Passes a channel's messages on, and returns when that fails. Probes tell whether Redis is down.
   */
  void listen(String channel, Consumer<String> listener) {
    if (health == Health.DOWN) {
      return;
    }
    JedisPubSub subscription =
        new JedisPubSub() {
          @Override
          public void onMessage(String from, String message) {
            listener.accept(message);
          }
        };
    try (Connection connection = pool.getResource()) {
      inUse.add(connection);
      try {
        if (!pool.isClosed()) {
          subscription.proceed(connection, channel);
        }
      } finally {
        // A connection that has subscribed is of no use for anything else.
        connection.setBroken();
        inUse.remove(connection);
      }
    } catch (JedisException failure) {
      LOG.atDebug().addKeyValue("channel", channel).log("not subscribed to Redis's channel");
    }
  }

  void requireNotDown() {
    if (health == Health.DOWN) {
      throw unavailable();
    }
  }

  boolean isUp() {
    return health == Health.UP;
  }

  boolean hasBeenUpFor(Duration time) {
    return isUp() && System.nanoTime() - upSince >= time.toNanos();
  }

  long errors() {
    return errors.get();
  }

  @Override
  public void close() {
    pool.close();
    inUse.forEach(RedisConnection::cut);
  }

  private List<?> evaluate(String operation, List<?> arguments) {
    try (Connection connection = pool.getResource()) {
      inUse.add(connection);
      try {
        byte[] digest = scriptDigest;
        try {
          return send(connection, digest == null ? load(connection) : digest, operation, arguments);
        } catch (JedisNoScriptException restarted) {
          return send(connection, load(connection), operation, arguments);
        }
      } finally {
        inUse.remove(connection);
      }
    }
  }

  private byte[] load(Connection connection) {
    byte[] digest =
        (byte[])
            connection.executeCommand(new CommandArguments(Command.SCRIPT).add("LOAD").add(SCRIPT));
    scriptDigest = digest;
    return digest;
  }

  private static List<?> send(
      Connection connection, byte[] digest, String operation, List<?> arguments) {
    CommandArguments command =
        new CommandArguments(Command.EVALSHA).add(digest).add(0).add(operation);
    for (Object argument : arguments) {
      byte[] bytes = argument instanceof byte[] raw ? raw : argument.toString().getBytes(UTF_8);
      Rawable uncopied = () -> bytes;
      command.add(uncopied);
    }
    return connection.executeCommand(command) instanceof List<?> answer ? answer : List.of();
  }

  private synchronized void goUp() {
    if (health != Health.UP) {
      upSince = System.nanoTime();
      health = Health.UP;
      lastComplaint = "";
      LOG.atInfo().addKeyValue("redis", url).log("Redis is up");
    }
  }

  /** Cuts the other connections too, since a write to a peer that has hung never times out. */
  private StatusRuntimeException goDown(JedisException failure) {
    synchronized (this) {
      health = Health.DOWN;
    }
    complain("Redis is down; only Solve and Evaluate work until it is back", failure);
    inUse.forEach(RedisConnection::cut);
    pool.clear();
    return unavailable();
  }

  /** Logs a fault once, however often it recurs. */
  private synchronized void complain(String message, JedisException failure) {
    errors.incrementAndGet();
    String cause = String.valueOf(Throwables.getRootCause(failure).getMessage());
    if (!cause.equals(lastComplaint) && !pool.isClosed()) {
      lastComplaint = cause;
      String password = url.password();
      LOG.atWarn()
          .addKeyValue("redis", url)
          .addKeyValue("cause", password == null ? cause : cause.replace(password, "***"))
          .log(message);
    }
  }

  private static void cut(Connection connection) {
    try {
      connection.forceDisconnect();
    } catch (IOException alreadyBroken) {
      LOG.debug("a connection to Redis did not close cleanly");
    }
  }

  private static StatusRuntimeException unavailable() {
    return Status.UNAVAILABLE
        .withDescription("the server cannot use Redis, where solves are kept; try again shortly")
        .asRuntimeException();
  }

  private static String source(String name) {
    try {
      return Resources.toString(Resources.getResource(RedisConnection.class, name + ".lua"), UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
