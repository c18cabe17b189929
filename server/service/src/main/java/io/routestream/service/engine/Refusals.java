package io.routestream.service.engine;

import com.google.protobuf.Any;
import com.google.protobuf.util.Durations;
import com.google.rpc.Code;
import com.google.rpc.RetryInfo;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.util.concurrent.ThreadLocalRandom;

/** How the server turns away a sound request. A retry delay says that trying again may help. */
public final class Refusals {
  private static final int LEAST_RETRY_MILLIS = 1000;

  static final String MEMORY_TAKEN =
      "the server's memory is taken up by other calls; try again shortly";

  private Refusals() {}

  /** There is no room now. The delay varies, so that those refused together come back apart. */
  public static StatusRuntimeException busy(String why) {
    int delay = LEAST_RETRY_MILLIS + ThreadLocalRandom.current().nextInt(LEAST_RETRY_MILLIS);
    RetryInfo retry = RetryInfo.newBuilder().setRetryDelay(Durations.fromMillis(delay)).build();
    return StatusProto.toStatusRuntimeException(
        com.google.rpc.Status.newBuilder()
            .setCode(Code.RESOURCE_EXHAUSTED_VALUE)
            .setMessage(why)
            .addDetails(Any.pack(retry))
            .build());
  }

  /** Whether there is no room now, but may be later. */
  public static boolean isBusy(StatusRuntimeException refusal) {
    return refusal.getStatus().getCode() == Status.Code.RESOURCE_EXHAUSTED
        && StatusDetails.find(refusal, RetryInfo.class).isPresent();
  }

  public static StatusRuntimeException memoryTaken() {
    return busy(MEMORY_TAKEN);
  }

  /** There will never be room, as the server is set up. */
  public static StatusRuntimeException tooLarge(String why) {
    return Status.RESOURCE_EXHAUSTED.withDescription(why).asRuntimeException();
  }

  public static StatusRuntimeException slowRequest() {
    return Status.DEADLINE_EXCEEDED
        .withDescription("the request took longer to arrive than the server's --transfer-timeout")
        .asRuntimeException();
  }

  public static StatusRuntimeException shuttingDown() {
    return Status.UNAVAILABLE.withDescription("the server is shutting down").asRuntimeException();
  }
}
