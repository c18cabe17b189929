package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.Durations;
import com.google.rpc.RetryInfo;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;

/** Checks of how a call ended. */
public final class Statuses {
  private Statuses() {}

  public static Status.Code of(Runnable call) {
    Throwable failure = catchThrowable(call::run);
    return failure == null ? Status.Code.OK : Status.fromThrowable(failure).getCode();
  }

  /** A refusal for now, with a delay after which to try again. */
  public static void assertBusy(Throwable failure, String words) {
    assertThat(failure).hasMessageStartingWith("RESOURCE_EXHAUSTED").hasMessageContaining(words);
    try {
      RetryInfo retry = StatusProto.fromThrowable(failure).getDetails(0).unpack(RetryInfo.class);
      assertThat(Durations.toMillis(retry.getRetryDelay())).isBetween(1000L, 2000L);
    } catch (InvalidProtocolBufferException other) {
      throw new AssertionError("the refusal has no retry delay", other);
    }
  }

  /** A refusal for good, which says what to change. */
  public static void assertTooLarge(Throwable failure, String remedy) {
    assertThat(failure).hasMessageStartingWith("RESOURCE_EXHAUSTED").hasMessageContaining(remedy);
    assertThat(StatusProto.fromThrowable(failure).getDetailsList()).isEmpty();
  }
}
