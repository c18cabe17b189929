package io.routestream.service.engine;

import com.google.protobuf.Any;
import com.google.rpc.ErrorInfo;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadNetwork;
import org.jspecify.annotations.Nullable;

/**
 * What a caller is told when the server cannot give it roads. A detail marks each such status, so
 * that a router that is down is not taken for a server that is.
 */
public final class RoadRefusals {
  private static final Any MARK =
      Any.pack(ErrorInfo.newBuilder().setDomain("routestream").setReason("ROADS").build());

  private RoadRefusals() {}

  /** Whether the roads are the cause of a status. */
  public static boolean isCauseOf(com.google.rpc.Status status) {
    return status.getDetailsList().contains(MARK);
  }

  static RoadNetwork require(@Nullable RoadNetwork roads) {
    if (roads == null) {
      throw of(
          Status.Code.FAILED_PRECONDITION,
          "the problem asks for roads, but the server has none; start it with --map or --router");
    }
    return roads;
  }

  static StatusRuntimeException changed() {
    return of(
        Status.Code.FAILED_PRECONDITION,
        "the solve cannot go on, because the replica that took it over has other road"
            + " distances; its best plan so far is kept");
  }

  static StatusRuntimeException of(RoadFailure failure) {
    Status.Code code =
        switch (failure.kind()) {
          case UNAVAILABLE -> Status.Code.UNAVAILABLE;
          case OUT_OF_TIME -> Status.Code.DEADLINE_EXCEEDED;
          case UNSUPPORTED -> Status.Code.FAILED_PRECONDITION;
        };
    return of(code, String.valueOf(failure.getMessage()));
  }

  static StatusRuntimeException of(Status.Code code, String message) {
    return StatusProto.toStatusRuntimeException(
        com.google.rpc.Status.newBuilder()
            .setCode(code.value())
            .setMessage(message)
            .addDetails(MARK)
            .build());
  }
}
