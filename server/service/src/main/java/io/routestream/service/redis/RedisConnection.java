package io.routestream.service.redis;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.engine.Refusals;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import redis.clients.jedis.ClientSetInfoConfig;
import redis.clients.jedis.CommandArguments;
import redis.clients.jedis.Connection;
import redis.clients.jedis.ConnectionFactory;
import redis.clients.jedis.ConnectionPool;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.DefaultJedisSocketFactory;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.JedisClientConfig;
import redis.clients.jedis.JedisPubSub;
import redis.clients.jedis.JedisSocketFactory;
import redis.clients.jedis.exceptions.JedisDataException;
import redis.clients.jedis.exceptions.JedisException;

/**
 * Runs the script's operations on Redis. Once Redis has failed to answer, only probes are sent, and
 * all else is refused at once until one succeeds. Safe for all threads.
 */
final class RedisConnection implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RedisConnection.class);

  private final RedisUrl url;
  private final RedisWarnings warnings;
  private final Script script = new Script();
  private final ConnectionPool pool;
  private final Set<Connection> inUse = ConcurrentHashMap.newKeySet();
  private final AtomicLong errors = new AtomicLong();
  private volatile Health health = Health.UNTRIED;
  private volatile long upSince;
  private boolean loggedAsUp;

  private enum Health {
    UNTRIED,
    UP,
    DOWN
  }

  /** Connects only when first used. */
  RedisConnection(RedisUrl url, @Nullable RedisTls tls, Duration timeout) {
    this.url = url;
    this.warnings = new RedisWarnings(url);
    JedisClientConfig client =
        DefaultJedisClientConfig.builder()
            .serverDefaultProtocol()
            .clientSetInfoConfig(ClientSetInfoConfig.DISABLED)
            .timeoutMillis(Math.toIntExact(timeout.toMillis()))
            .user(url.user())
            .password(url.password())
            .database(url.database())
            .build();
    JedisSocketFactory plain =
        new DefaultJedisSocketFactory(new HostAndPort(url.host(), url.port()), client);
    JedisSocketFactory sockets =
        tls == null ? plain : () -> tls.secure(plain.createSocket(), url, warnings);
    // The server's threads bound the connections, so none has to wait for another's.
    GenericObjectPoolConfig<Connection> pooling = new GenericObjectPoolConfig<>();
    pooling.setMaxTotal(-1);
    pooling.setJmxEnabled(false);
    pooling.setMinEvictableIdleDuration(Duration.ofSeconds(10));
    pooling.setTimeBetweenEvictionRuns(Duration.ofSeconds(5));
    pooling.setNumTestsPerEvictionRun(-1);
    pool = new ConnectionPool(new ConnectionFactory(sockets, client), pooling);
  }

  /**
   * Sends byte arrays as they are and other arguments as text. The answer holds byte arrays, longs
   * and lists of these.
   *
   * @throws StatusRuntimeException fit to pass on
   */
  List<?> run(String operation, ScriptKeys keys, List<?> arguments) {
    requireNotDown();
    try {
      return use(connection -> script.run(connection, operation, keys, arguments));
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
      List<?> answer =
          use(connection -> script.run(connection, operation, ScriptKeys.shared(), arguments));
      goUp();
      return answer;
    } catch (JedisException failure) {
      throw goDown(failure);
    }
  }

  /** Sends a command that the server can do without. If Redis refuses it, warns and gives null. */
  @Nullable Object tryCommand(CommandArguments command, String warning) {
    try {
      return use(connection -> connection.executeCommand(command));
    } catch (JedisDataException refused) {
      warnings.setting(warning, RedisWarnings.causeOf(refused));
      return null;
    } catch (JedisException broken) {
      throw goDown(broken);
    }
  }

  /**
   * Passes a channel's messages on, and returns when that fails. Probes tell whether Redis is down.
   */
  void listen(String channel, String refusalWarning, Consumer<String> listener) {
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
      String cause = RedisWarnings.causeOf(failure);
      if (cause.startsWith("NOPERM")) {
        warnings.setting(refusalWarning, cause);
      }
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

  RedisWarnings warnings() {
    return warnings;
  }

  long errors() {
    return errors.get();
  }

  @Override
  public void close() {
    pool.close();
    inUse.forEach(RedisConnection::cut);
  }

  private <T> T use(Function<Connection, T> work) {
    try (Connection connection = pool.getResource()) {
      inUse.add(connection);
      try {
        return work.apply(connection);
      } finally {
        inUse.remove(connection);
      }
    }
  }

  private synchronized void goUp() {
    if (health != Health.UP) {
      upSince = System.nanoTime();
      health = Health.UP;
    }
    if (!loggedAsUp) {
      loggedAsUp = true;
      LOG.atInfo().addKeyValue("redis", url).log("Redis is up");
    }
  }

  /** Cuts the other connections too, since a write to a peer that has hung never times out. */
  private StatusRuntimeException goDown(JedisException failure) {
    synchronized (this) {
      health = Health.DOWN;
      if (complain("Redis is down; only Solve and Evaluate work until it is back", failure)) {
        loggedAsUp = false;
      }
    }
    inUse.forEach(RedisConnection::cut);
    pool.clear();
    return unavailable();
  }

  /** Counts a failure, and returns whether it was logged too. */
  private boolean complain(String message, JedisException failure) {
    errors.incrementAndGet();
    return !pool.isClosed() && warnings.failure(message, failure);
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
}
