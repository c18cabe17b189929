package io.routestream.service.redis;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.routestream.service.redis.Leases.RecordLease;
import io.routestream.service.redis.Leases.Survey;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Measures Redis's health and the shared queue, and logs and counts what befalls leases. */
final class RedisMetrics implements MeterBinder {
  private static final Logger LOG = LoggerFactory.getLogger(RedisMetrics.class);

  private final RedisConnection connection;
  private final Map<Event, AtomicLong> events = new EnumMap<>(Event.class);
  private volatile Survey latest = Survey.EMPTY;

  enum Event {
    TAKEN(Level.DEBUG, "took a solve from the queue"),
    RESUMED(Level.INFO, "took over a solve"),
    HANDED_ON(Level.INFO, "handed a solve on"),
    DECLINED(Level.WARN, "left a solve to replicas with other limits or another version"),
    FENCED(Level.WARN, "lost the lease of a solve"),
    LOST(Level.WARN, "Redis has lost the record of a solve"),
    LAPSED(Level.WARN, "ended the leases of a replica that has gone silent"),
    FAILED(Level.WARN, "solves have failed for the loss of their owners"),
    UNSUITED(Level.WARN, "solves have failed because no replica could run them");

    private final Level level;
    private final String message;

    Event(Level level, String message) {
      this.level = level;
      this.message = message;
    }
  }

  RedisMetrics(RedisConnection connection) {
    this.connection = connection;
    for (Event event : Event.values()) {
      events.put(event, new AtomicLong());
    }
  }

  void record(Event event, RecordLease lease) {
    record(event, 1, "solve_id", lease.solveId());
  }

  void record(Survey survey) {
    latest = survey;
    record(Event.LAPSED, survey.lapsed(), "count", survey.lapsed());
    record(Event.FAILED, survey.failed(), "count", survey.failed());
  }

  void recordUnsuited(long count) {
    record(Event.UNSUITED, count, "count", count);
  }

  @Override
  public void bindTo(MeterRegistry registry) {
    Gauge.builder("routestream.redis.up", () -> connection.isUp() ? 1 : 0)
        .description("Whether this replica can use Redis")
        .register(registry);
    FunctionCounter.builder("routestream.redis.errors", connection, RedisConnection::errors)
        .description("Operations on Redis that failed")
        .register(registry);
    queued(registry, QueueKind.SHORT, Survey::waitingShort);
    queued(registry, QueueKind.LONG, Survey::waitingLong);
    events.forEach(
        (event, count) ->
            FunctionCounter.builder("routestream.redis.leases", count, AtomicLong::get)
                .description("What has befallen the leases of solves")
                .tag("event", event.name().toLowerCase(Locale.ROOT))
                .register(registry));
  }

  private void queued(MeterRegistry registry, QueueKind queue, ToLongFunction<Survey> count) {
    Gauge.builder("routestream.redis.queued", () -> count.applyAsLong(latest))
        .description("Started solves that wait for any replica, as last seen")
        .tag("lane", queue.toString())
        .register(registry);
  }

  private void record(Event event, long count, String key, Object value) {
    if (count > 0) {
      Objects.requireNonNull(events.get(event)).addAndGet(count);
      LOG.atLevel(event.level).addKeyValue(key, value).log(event.message);
    }
  }
}
