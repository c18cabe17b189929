package io.routestream.service.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import com.google.protobuf.util.Timestamps;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.EngineLimits;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.ProblemOutline;
import io.routestream.service.engine.SolveEstimate;
import io.routestream.service.solves.Retention;
import io.routestream.v1.Improvement;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operations of {@code calls.lua}: what callers do with the records. Safe for all threads. */
final class Records {
  /** A plan may be one part in this many larger by the time that it is fetched. */
  private static final int GROWTH = 16;

  private final RedisConnection connection;
  private final Inputs inputs;
  private final Retention retention;

  Records(RedisConnection connection, Retention retention) {
    this.connection = connection;
    this.inputs = new Inputs(connection);
    this.retention = retention;
  }

  /** What stands for a caller's request id in a key. Empty where there is none. */
  static String digest(Caller caller, String requestId) {
    String both = caller.name().length() + ":" + caller.name() + requestId;
    return requestId.isEmpty() ? "" : Hashing.sha256().hashString(both, UTF_8).toString();
  }

  /** The names and values that every record begins with. */
  List<Object> firstFields(Solve solve, ProblemOutline outline) {
    return List.of(
        "format",
        format(solve, outline),
        "caller",
        solve.getOwner(),
        "place",
        place(solve),
        "retention",
        retention.time().toMillis(),
        "solve",
        solve.toByteArray(),
        "problem",
        outline.bytes().toByteArray(),
        "start",
        outline.start().toByteArray());
  }

  SolveRecord started(String digest) {
    return new SolveRecord(
        connection.run("started", ScriptKeys.shared().andRequest(digest), List.of(digest)));
  }

  /**
   * Gives the new solve, or the earlier one of the same digest, and throws if the queue is full.
   */
  SolveRecord submit(
      SolveEstimate estimate,
      SolveRequest request,
      String digest,
      EngineLimits limits,
      int freePlaces) {
    String id = estimate.solve().getId();
    String caller = estimate.solve().getOwner();
    QueueKind queue = estimate.isShort() ? QueueKind.SHORT : QueueKind.LONG;
    try {
      int pieces = inputs.write(id, request);
      List<Object> arguments = new ArrayList<>(List.of(id, queue, caller, digest));
      Collections.addAll(
          arguments, limits.queued(), limits.perCaller().queued(), freePlaces, pieces);
      arguments.addAll(firstFields(estimate.solve(), estimate.outline()));
      Collections.addAll(arguments, "heap", estimate.heapBytes() + request.getSerializedSize());
      ScriptKeys keys = ScriptKeys.ofSolve(id).andCaller(caller).andRequest(digest);
      return new SolveRecord(connection.run("submit", keys, arguments)).accepted();
    } finally {
      inputs.discard(id);
    }
  }

  /** Reads the small fields. */
  SolveRecord read(String id) {
    return read(id, List.of(), 0);
  }

  /** Reads the named large fields too, unless together they have more bytes than the allowance. */
  SolveRecord read(String id, List<String> largeFields, long allowance) {
    return read(Map.of(id, Improvement.getDefaultInstance()), largeFields, allowance).get(0);
  }

  /** Fetches the large fields only once the caller may see them and the lease covers them. */
  SolveRecord read(Caller caller, String id, List<String> largeFields, MemoryBudget.Lease memory) {
    return fetch(read(id, largeFields, 0).seenBy(caller), largeFields, memory);
  }

  /** Reads a record again with the fields that were withheld. They may have grown meanwhile. */
  SolveRecord fetch(SolveRecord first, List<String> largeFields, MemoryBudget.Lease memory) {
    SolveRecord stored = first;
    while (stored.withheldBytes() > 0) {
      long allowance = stored.withheldBytes() + stored.withheldBytes() / GROWTH;
      memory.growTo(allowance);
      stored = read(stored.solve().getId(), largeFields, allowance);
    }
    return stored;
  }

  /** Reads the small fields of several solves, which must be distinct. */
  List<SolveRecord> readAll(List<String> ids) {
    return read(Maps.toMap(ids, id -> Improvement.getDefaultInstance()), List.of(), 0);
  }

  /** Reads the solves in the map's order. A plan other than the known one shows as withheld. */
  List<SolveRecord> news(Map<String, Improvement> known) {
    return read(known, List.of("plan"), 0);
  }

  /** The newest solves that the caller may see, of those created before the given one. */
  List<SolveRecord> list(Caller caller, @Nullable Solve before, int count) {
    List<SolveRecord> found = new ArrayList<>();
    String bound = before == null ? "" : place(before);
    while (found.size() < count) {
      ScriptKeys keys = ScriptKeys.shared().andCaller(caller.name());
      int wanted = count - found.size();
      List<?> places =
          connection.run("places", keys, List.of(caller.operator(), caller.name(), bound, wanted));
      List<Object> arguments = new ArrayList<>(List.of(caller.operator(), caller.name()));
      for (Object place : places) {
        bound = Script.text(place);
        arguments.add(bound);
        keys.andSolve(bound.substring(bound.indexOf('/') + 1));
      }
      found.addAll(views(connection.run("list", keys, arguments)));
      if (places.size() < wanted) {
        break;
      }
    }
    return found;
  }

  void stop(String id) {
    connection.run("stop", ScriptKeys.ofSolve(id), List.of(id));
  }

  private List<SolveRecord> read(
      Map<String, Improvement> known, List<String> largeFields, long allowance) {
    ScriptKeys keys = ScriptKeys.shared();
    List<Object> arguments = new ArrayList<>(List.of(String.join(" ", largeFields), allowance));
    known.forEach(
        (id, improvement) -> {
          keys.andSolve(id);
          Collections.addAll(arguments, id, improvement.toByteArray());
        });
    return views(connection.run("read", keys, arguments));
  }

  private static String format(Solve solve, ProblemOutline outline) {
    if (solve.getRevision() > 0) {
      return SolveRecord.REVISED_FORMAT;
    }
    boolean basic = outline.basicPlans() && !solve.getOptions().hasMinGain();
    return basic ? SolveRecord.BASIC_FORMAT : SolveRecord.EXTENDED_FORMAT;
  }

  /** Sorts as text in the order of creation. */
  private static String place(Solve solve) {
    return String.format(
        Locale.ROOT, "%019d/%s", Timestamps.toNanos(solve.getCreateTime()), solve.getId());
  }

  private static List<SolveRecord> views(List<?> answer) {
    return answer.stream().map(view -> new SolveRecord((List<?>) view)).toList();
  }
}
