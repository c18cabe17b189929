package io.routestream.bench.load;

import com.google.rpc.Code;
import com.google.rpc.RetryInfo;
import com.google.rpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;

/** The way in which a full server must refuse. */
final class RetryableRefusal {
  private RetryableRefusal() {}

  /** Whether it is RESOURCE_EXHAUSTED with a retry delay. */
  static boolean isRetryable(StatusRuntimeException refusal) {
    Status status = StatusProto.fromStatusAndTrailers(refusal.getStatus(), refusal.getTrailers());
    return status.getCode() == Code.RESOURCE_EXHAUSTED_VALUE
        && status.getDetailsList().stream().anyMatch(detail -> detail.is(RetryInfo.class));
  }
}
