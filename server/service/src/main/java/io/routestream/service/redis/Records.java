package io.routestream.service.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.protobuf.util.Timestamps;
import io.routestream.service.access.Caller;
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
    return new SolveRecord(connection.run("started", List.of(digest)));
  }

  /** Gives the new solve, or the earlier one of the same digest, or none if the queue is full. */
  SolveRecord submit(
      SolveEstimate estimate,
      SolveRequest request,
      String digest,
      int mostWaiting,
      int freePlaces) {
    String id = estimate.solve().getId();
    QueueKind queue = estimate.isShort() ? QueueKind.SHORT : QueueKind.LONG;
    try {
      int pieces = inputs.write(id, request);
      List<Object> arguments =
          new ArrayList<>(List.of(id, queue, digest, mostWaiting, freePlaces, pieces));
      arguments.addAll(firstFields(estimate.solve(), estimate.outline()));
      Collections.addAll(arguments, "heap", estimate.heapBytes() + request.getSerializedSize());
      return new SolveRecord(connection.run("submit", arguments));
    } finally {
      inputs.discard(id);
    }
  }

  /** Reads the small fields, and the large ones that are named. */
  SolveRecord read(String id, List<String> largeFields) {
    return views(connection.run("read", List.of(String.join(" ", largeFields), id, ""))).get(0);
  }

  /** Reads the solves in the map's order, each with its plan unless that is the known one. */
  List<SolveRecord> news(Map<String, Improvement> known) {
    List<Object> arguments = new ArrayList<>(List.of("plan"));
    known.forEach(
        (id, improvement) -> Collections.addAll(arguments, id, improvement.toByteArray()));
    return views(connection.run("read", arguments));
  }

  /** The newest solves that the caller may see, of those created before the given one. */
  List<SolveRecord> list(Caller caller, @Nullable Solve before, int count) {
    String bound = before == null ? "" : place(before);
    return views(connection.run("list", List.of(caller.operator(), caller.name(), bound, count)));
  }

  void stop(String id) {
    connection.run("stop", List.of(id));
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
