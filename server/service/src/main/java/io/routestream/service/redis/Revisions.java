package io.routestream.service.redis;

import com.google.protobuf.ByteString;
import io.grpc.StatusRuntimeException;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.ProblemOutline;
import io.routestream.service.engine.Revision;
import io.routestream.service.engine.RevisionBasis;
import io.routestream.service.engine.SolveEstimate;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/** The operations of {@code revisions.lua}, and the request that they leave. Thread-safe. */
final class Revisions {
  private final RedisConnection connection;
  private final Records records;
  private final Inputs inputs;

  /** A started solve's record, with its plan and history, and the request of the same revision. */
  record StoredWork(SolveRecord stored, SolveRequest request) {}

  Revisions(RedisConnection connection, Records records) {
    this.connection = connection;
    this.records = records;
    this.inputs = new Inputs(connection);
  }

  /** The names and values that a revision changes in a record. */
  static List<Object> fields(Revision revision, Solve solve, ProblemOutline outline) {
    return List.of(
        "format", SolveRecord.REVISED_FORMAT,
        "revision", revision.number(),
        "revision_digest", revision.digest(),
        "stops", solve.getStopCount(),
        "problem", outline.bytes().toByteArray(),
        "start", outline.start().toByteArray());
  }

  /** Reads what the request leaves out, of a started solve, into memory that it leases first. */
  RevisionBasis basis(Caller caller, ReviseSolveRequest request, MemoryBudget.Lease memory) {
    String id = request.getSolveId();
    List<String> wanted = new ArrayList<>(request.hasProblem() ? List.of() : List.of("problem"));
    if (!request.getStart().hasPlan()) {
      Collections.addAll(wanted, "start", "plan");
    }
    SolveRecord stored = records.read(caller, id, wanted, memory);
    Solve solve = stored.solve();
    ByteString start = request.getStart().hasPlan() ? ByteString.EMPTY : stored.bytes("start");
    if (start == null) {
      // The first release kept the start in the request alone.
      memory.growTo(stored.heapBytes());
      start = inputs.read(id).getStart().toByteString();
    }
    return new RevisionBasis(
        solve,
        Objects.requireNonNullElse(stored.bytes("problem"), ByteString.EMPTY),
        start,
        stored.best());
  }

  /** As {@link Reviser.Commit}. */
  boolean commit(Revision revision, SolveRequest request, SolveEstimate estimate) {
    String id = estimate.solve().getId();
    String upload = id + ":" + UUID.randomUUID();
    boolean committed = false;
    try {
      int pieces = inputs.write(upload, request);
      List<Object> arguments = new ArrayList<>(List.of(id, revision.number(), upload, pieces));
      arguments.addAll(fields(revision, estimate.solve(), estimate.outline()));
      Collections.addAll(arguments, "heap", estimate.heapBytes() + request.getSerializedSize());
      List<?> answer = connection.run("revise", ScriptKeys.ofSolve(id).andSolve(upload), arguments);
      committed = answer.get(0).equals(1L);
      if (!committed && new SolveRecord((List<?>) answer.get(1)).isRevisableBy(revision)) {
        throw new IllegalStateException("Redis refused the next revision of a solve");
      }
      return committed;
    } finally {
      if (!committed) {
        inputs.discard(upload);
      }
    }
  }

  /**
   * The caller has leased the solve's heap. Reads again if a revision came between the pieces of
   * the request.
   */
  StoredWork latest(String id) {
    while (true) {
      SolveRecord stored = records.read(id, List.of("plan", "history", "before"), Long.MAX_VALUE);
      try {
        SolveRequest request = inputs.read(id);
        if (isLatest(stored)) {
          return new StoredWork(stored, request);
        }
      } catch (StatusRuntimeException unreadable) {
        if (isLatest(stored)) {
          throw unreadable;
        }
      }
    }
  }

  private boolean isLatest(SolveRecord stored) {
    return records.read(stored.solve().getId()).revision().equals(stored.revision());
  }
}
