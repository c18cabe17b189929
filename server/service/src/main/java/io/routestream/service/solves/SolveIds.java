package io.routestream.service.solves;

import com.google.protobuf.util.Timestamps;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.RequestRules;
import io.routestream.v1.Solve;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;

/** How solves are named, and what a caller is told of a name that finds none. */
public final class SolveIds {
  private SolveIds() {}

  /** A new solve's id, owner and time of creation. */
  public static Solve heading(Caller caller) {
    return Solve.newBuilder()
        .setId(HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong()))
        .setOwner(caller.name())
        .setCreateTime(Timestamps.now())
        .build();
  }

  public static void require(String solveId) {
    if (solveId.isEmpty()) {
      throw RequestRules.invalid("solve_id", "is required");
    }
    RequestRules.checkLength("solve_id", solveId);
  }

  public static StatusRuntimeException notFound() {
    return Status.NOT_FOUND
        .withDescription("there is no solve with this id; it may have expired")
        .asRuntimeException();
  }
}
