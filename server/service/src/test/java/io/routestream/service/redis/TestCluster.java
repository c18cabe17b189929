package io.routestream.service.redis;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.routestream.service.Eventually;
import io.routestream.service.solves.SolvesClient;
import io.routestream.service.solves.TestEngine;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A Redis and replicas in this process, which end with the test. */
final class TestCluster implements BeforeEachCallback, AfterEachCallback {
  /** So long that no lease lapses on a slow machine, unless a test makes it. */
  static final Duration LONG_LEASE = Duration.ofMinutes(3);

  static final Leases.Room ROOMY = new Leases.Room(Long.MAX_VALUE, Map.of());

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();
  private TestRedis redis;

  record TestReplica(RedisSolves solves, TestEngine local, MeterRegistry meters) {
    TestReplica taking() {
      solves.takeSolves(true);
      return this;
    }

    SolvesClient client() {
      return new SolvesClient(solves);
    }

    /** Falls silent, as a killed process does. */
    void crash() {
      solves.close();
      local.close();
    }

    void awaitRedis(boolean up) {
      Eventually.holds(() -> meters.get("routestream.redis.up").gauge().value() == (up ? 1 : 0));
    }

    double leases(String event) {
      return meters.get("routestream.redis.leases").tag("event", event).functionCounter().count();
    }
  }

  @Override
  public void beforeEach(ExtensionContext context) throws IOException {
    redis = own(new TestRedis());
    redis.start();
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
  }

  TestRedis redis() {
    return redis;
  }

  /** A replica that takes no solves from the queue yet. */
  TestReplica add() {
    return add(TestEngine.withPlaces(2, 8));
  }

  TestReplica add(TestEngine local) {
    return add(local, sharing(LONG_LEASE));
  }

  TestReplica add(TestEngine local, RedisSettings sharing) {
    own(local);
    RedisSolves solves =
        own(
            new RedisSolves(
                sharing, new LocalEngine(local.engine(), local.limits(), local.heap())));
    MeterRegistry meters = new SimpleMeterRegistry();
    solves.metrics().bindTo(meters);
    return new TestReplica(solves, local, meters);
  }

  RedisSettings sharing(Duration lease) {
    return new RedisSettings(redis.url(), null, lease, TestEngine.AMPLE);
  }

  /** The side of a replica that deals in leases, for a test to work by hand. */
  Leases leases(Duration lease) {
    return new Leases(own(connect(Eventually.PATIENCE)), sharing(lease));
  }

  RedisConnection connect(Duration timeout) {
    return new RedisConnection(redis.url(), null, timeout);
  }

  String field(String id, String name) {
    return redis.ask(admin -> admin.hget("routestream:solve:" + id, name));
  }

  /** Has a solve's lease run out, and a replica notice. */
  void lapse(String id) {
    lapse(id, 0, leases(Duration.ZERO));
  }

  void lapse(String id, int database, Leases surveyor) {
    Eventually.holds(
        () -> {
          redis.ask(
              admin -> {
                admin.select(database);
                return admin.zadd("routestream:leases", 0, id);
              });
          return surveyor.survey().lapsed() > 0;
        });
  }

  private <T extends AutoCloseable> T own(T closeable) {
    opened.push(closeable);
    return closeable;
  }
}
