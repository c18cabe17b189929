package io.routestream.service.redis;

import static io.routestream.service.redis.Script.text;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.engine.Refusals;
import io.routestream.service.engine.Revision;
import io.routestream.service.engine.SolveSnapshot;
import io.routestream.v1.Improvement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The operations of {@code leases.lua}: what one replica does as an owner. Safe for all threads.
 */
final class Leases {
  private final RedisConnection connection;
  private final RedisSettings settings;
  private final String replica = UUID.randomUUID().toString();
  private final AtomicLong serial = new AtomicLong();

  /** The right to write to a solve's record, for as long as the record names this holder. */
  record RecordLease(String solveId, String holder, ScriptKeys keys) {}

  /**
   * A solve from the queue.
   *
   * @param heapBytes what reading and solving it takes
   * @param lastAttempt whether it fails if it loses one more owner
   */
  record Claim(RecordLease lease, String caller, long heapBytes, boolean lastAttempt) {}

  /**
   * The heap that a replica has free for a further solve, or a negative number if it has no place.
   *
   * @param others for any caller that the map does not name
   */
  record Room(long others, Map<String, Long> byCaller) {}

  /** What becomes of a lease when its holder saves. */
  enum Step {
    HOLD,
    FINISH,
    RELEASE
  }

  enum SaveResult {
    SAVED,
    /** Saved, and a caller has asked the solve to stop. */
    STOP,
    /** Refused, because the record has a later revision. A step that lets go requeues the solve. */
    REVISED,
    /** Refused, because the record has an earlier revision. */
    BEHIND,
    /** Refused, because the lease is over. */
    FENCED,
    /** Refused, because Redis has no such record. */
    MISSING
  }

  /** The answer to a save, with the plan that the record now holds. */
  record Receipt(SaveResult result, @Nullable Improvement saved) {}

  /** How many solves wait; and how many leases this survey ended, and solves failed for that. */
  record Survey(long waitingShort, long waitingLong, long lapsed, long failed) {
    static final Survey EMPTY = new Survey(0, 0, 0, 0);
  }

  Leases(RedisConnection connection, RedisSettings settings) {
    this.connection = connection;
    this.settings = settings;
  }

  RecordLease newLease(String solveId, String caller) {
    return new RecordLease(solveId, newHolder(), ScriptKeys.ofSolve(solveId).andCaller(caller));
  }

  /** Makes the record of a streamed solve, unless it is there. */
  void open(RecordLease lease, List<Object> fields) {
    List<Object> arguments = terms(lease);
    arguments.addAll(fields);
    connection.run("open", lease.keys(), arguments);
  }

  /** Leases the first waiting solve that this replica can run. */
  @Nullable Claim take(QueueKind queue, Room room, boolean takesLastAttempt) {
    String holder = newHolder();
    long millis = settings.lease().toMillis();
    List<Object> arguments =
        new ArrayList<>(List.of(queue, replica, holder, millis, room.others(), takesLastAttempt));
    room.byCaller().forEach((caller, heap) -> Collections.addAll(arguments, caller, heap));
    List<?> answer = connection.run("take", ScriptKeys.shared(), arguments);
    if (answer.isEmpty()) {
      return null;
    }
    String id = text(answer.get(0));
    return new Claim(
        new RecordLease(id, holder, ScriptKeys.ofSolve(id)),
        text(answer.get(1)),
        (Long) answer.get(2),
        answer.get(3).equals(1L));
  }

  /**
   * Notes which waiting solves this replica could never run, and gives the number that failed
   * because no other could either. After an outage, the others first get the time to say so.
   */
  long review(long mostHeap) {
    boolean settled = connection.hasBeenUpFor(settings.lease());
    List<Object> arguments = List.of(replica, mostHeap, settled);
    return (Long) connection.run("review", ScriptKeys.shared(), arguments).get(0);
  }

  /** Writes names and values that hold for any revision and takes the step, or does neither. */
  Receipt save(RecordLease lease, Step step, List<Object> fields) {
    return save(lease, step, "any", fields);
  }

  /** The same for those of one revision. */
  Receipt saveOf(int revision, RecordLease lease, Step step, List<Object> fields) {
    return save(lease, step, String.valueOf(revision), fields);
  }

  /** Brings a record that is {@link SaveResult#BEHIND} up to the solve's revision. */
  void advance(RecordLease lease, SolveSnapshot current) {
    Revision revision = current.revision();
    List<Object> arguments =
        new ArrayList<>(List.of(lease.solveId(), lease.holder(), revision.number()));
    arguments.addAll(Revisions.fields(revision, current.solve(), current.outline()));
    connection.run("advance", lease.keys(), arguments);
  }

  private Receipt save(RecordLease lease, Step step, String revision, List<Object> fields) {
    List<Object> arguments = terms(lease);
    Collections.addAll(arguments, step.name().toLowerCase(Locale.ROOT), revision);
    arguments.addAll(fields);
    List<?> answer = connection.run("save", lease.keys(), arguments);
    return new Receipt(
        SaveResult.valueOf(text(answer.get(0)).toUpperCase(Locale.ROOT)),
        new SolveRecord(answer.subList(1, answer.size())).improvement());
  }

  /**
   * Returns a solve to the queue. What this replica could never run, for its limits or its version,
   * it leaves to the others for good, and then gives true.
   */
  boolean giveBack(RecordLease lease, StatusRuntimeException refusal) {
    boolean forGood =
        !Refusals.isBusy(refusal) && refusal.getStatus().getCode() != Status.Code.UNAVAILABLE;
    save(lease, Step.RELEASE, forGood ? List.of("declined:" + replica, 1) : List.of());
    return forGood;
  }

  /**
   * Probes Redis, and ends the leases that have run out. After an outage all have, so their holders
   * first get the time to renew them.
   */
  Survey survey() {
    boolean settled = connection.hasBeenUpFor(settings.lease());
    List<?> counts = connection.probe("survey", List.of(settled));
    return new Survey(
        (Long) counts.get(0), (Long) counts.get(1), (Long) counts.get(2), (Long) counts.get(3));
  }

  private String newHolder() {
    return replica + "/" + serial.incrementAndGet();
  }

  private List<Object> terms(RecordLease lease) {
    return new ArrayList<>(List.of(lease.solveId(), lease.holder(), settings.lease().toMillis()));
  }
}
