package io.routestream.service.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import com.google.protobuf.UnsafeByteOperations;
import com.google.protobuf.util.Durations;
import com.google.protobuf.util.Timestamps;
import io.grpc.Status;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.FoundPlan;
import io.routestream.service.engine.Refusals;
import io.routestream.service.engine.Revision;
import io.routestream.service.solves.SolveIds;
import io.routestream.v1.EndReason;
import io.routestream.v1.GetSolveResponse;
import io.routestream.v1.Improvement;
import io.routestream.v1.Plan;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveState;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The fields of a solve's record that were read at one moment; none if there is no such record. */
final class SolveRecord {
  /** The version that every release reads, and so the one written wherever it suffices. */
  static final String BASIC_FORMAT = "1";

  /**
   * The same layout, for plans that a reader of the basic version would put in the wrong order or
   * take breaks and reloads of for stops, and for an end reason that it does not know.
   */
  static final String EXTENDED_FORMAT = "2";

  /** For a solve that has been revised, which a reader of the others would run as it first was. */
  static final String REVISED_FORMAT = "3";

  private final Map<String, byte[]> fields = new HashMap<>();

  /** Takes the script's view of a record: names and values in turn. */
  SolveRecord(List<?> view) {
    for (int i = 0; i < view.size(); i += 2) {
      fields.put(new String((byte[]) view.get(i), UTF_8), (byte[]) view.get(i + 1));
    }
  }

  boolean exists() {
    return !fields.isEmpty();
  }

  /** The size of the large fields that were asked for but not sent, or 0. */
  long withheldBytes() {
    return has("withheld") ? number("withheld") : 0;
  }

  /** Throws RESOURCE_EXHAUSTED if this is the script's answer to a solve that it did not queue. */
  SolveRecord accepted() {
    if (has("full")) {
      throw Refusals.busy(
          text("full").equals("caller")
              ? "this caller has all the waiting solves that it may; try again shortly, or raise"
                  + " the replicas' --caller-max-queued"
              : "the replicas' queue is full; try again shortly, or raise their --max-queued");
    }
    return this;
  }

  /** Throws NOT_FOUND unless the caller may see the record. */
  SolveRecord seenBy(Caller caller) {
    if (!exists() || !caller.maySee(text("caller"))) {
      throw SolveIds.notFound();
    }
    return this;
  }

  /** Where the solve stands, without its plan. Refuses a record that cannot be understood. */
  Solve solve() {
    if (!exists()) {
      throw SolveIds.notFound();
    }
    if (!List.of(BASIC_FORMAT, EXTENDED_FORMAT, REVISED_FORMAT).contains(text("format"))) {
      throw Status.FAILED_PRECONDITION
          .withDescription(
              "the solve is stored in format version %s, and this server reads up to %s; upgrade it"
                  .formatted(text("format"), REVISED_FORMAT))
          .asRuntimeException();
    }
    Solve.Builder solve = parse("solve", Solve.parser()).toBuilder();
    // The owner's account is of an earlier revision until it has saved the latest.
    if (solve.getRevision() < revision().number()) {
      solve.setRevision(revision().number()).setStopCount((int) number("stops"));
      solve.clearExpectedGain();
    }
    if (has("ending")) {
      end(solve.clearQueuePosition().setEndTime(Timestamps.fromMillis(number("ended"))));
    } else if (has("position")) {
      solve.setState(SolveState.SOLVE_STATE_QUEUED).setQueuePosition((int) number("position"));
    } else if (has("lane") && has("holder")) {
      solve.setState(SolveState.SOLVE_STATE_RUNNING).clearQueuePosition();
    }
    if (solve.hasEndTime()) {
      solve.setExpireTime(
          Timestamps.add(solve.getEndTime(), Durations.fromMillis(number("retention"))));
    }
    return solve.build();
  }

  Revision revision() {
    return has("revision")
        ? new Revision((int) number("revision"), text("revision_digest"))
        : Revision.ORIGINAL;
  }

  /** The solve as it was when its latest revision came. Empty unless that was read. */
  Solve before() {
    return has("before") ? parse("before", Solve.parser()) : Solve.getDefaultInstance();
  }

  /** What reading and solving a started solve takes. */
  long heapBytes() {
    return number("heap");
  }

  /** Gives false for a repeat of the latest revision, and refuses any other but the next. */
  boolean isRevisableBy(Revision next) {
    boolean follows = next.follows(revision(), solve().hasEndTime() || has("stop"));
    if (follows && !has("lane")) {
      throw Status.FAILED_PRECONDITION
          .withDescription(
              "the solve belongs to a call of Solve on another replica; revise it through that"
                  + " replica, or use StartSolve")
          .asRuntimeException();
    }
    return follows;
  }

  /** The solve with its plan's summary. */
  Solve described() {
    Solve solve = solve();
    return has("summary") ? solve.toBuilder().setPlan(summary()).build() : solve;
  }

  @Nullable Improvement improvement() {
    return has("improvement") ? parse("improvement", Improvement.parser()) : null;
  }

  /** Null unless the whole plan was read. */
  @Nullable FoundPlan best() {
    Improvement improvement = improvement();
    ByteString whole = bytes("plan");
    return improvement == null || whole == null
        ? null
        : new FoundPlan(improvement, whole, summary());
  }

  @Nullable Plan plan() {
    return has("plan") ? parse("plan", Plan.parser()) : null;
  }

  List<Improvement> history() {
    return has("history")
        ? parse("history", GetSolveResponse.parser()).getHistoryList()
        : List.of();
  }

  @Nullable ByteString bytes(String field) {
    byte[] value = fields.get(field);
    return value == null ? null : UnsafeByteOperations.unsafeWrap(value);
  }

  /** For a solve that was ended while it had no owner. */
  private void end(Solve.Builder solve) {
    String ending = text("ending");
    if (ending.equals("stopped")) {
      solve.setState(SolveState.SOLVE_STATE_FINISHED).setEndReason(EndReason.END_REASON_STOPPED);
      return;
    }
    solve
        .setState(SolveState.SOLVE_STATE_FAILED)
        .setFailure(
            switch (ending) {
              case "abandoned" -> "the replica that ran this call of Solve was lost";
              case "deadly" -> "replica after replica was lost while it ran this solve";
              case "declined" ->
                  "no replica's limits, memory or version allow this solve; see their logs";
              default -> "Redis has lost the solve's request or queue; see its maxmemory-policy";
            });
  }

  private Plan summary() {
    return parse("summary", Plan.parser());
  }

  private boolean has(String field) {
    return fields.containsKey(field);
  }

  private String text(String field) {
    return new String(fields.getOrDefault(field, new byte[0]), UTF_8);
  }

  private long number(String field) {
    return Long.parseLong(text(field));
  }

  private <T> T parse(String field, Parser<T> parser) {
    try {
      byte[] value = fields.get(field);
      if (value == null) {
        throw new InvalidProtocolBufferException("missing");
      }
      return parser.parseFrom(value);
    } catch (InvalidProtocolBufferException damaged) {
      throw Status.DATA_LOSS
          .withDescription("the field '" + field + "' of the solve's record in Redis is damaged")
          .asRuntimeException();
    }
  }
}
