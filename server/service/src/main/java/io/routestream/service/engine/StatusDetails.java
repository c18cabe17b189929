package io.routestream.service.engine;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.util.Optional;

/** Reads the google.rpc details of the server's own refusals. */
public final class StatusDetails {
  private StatusDetails() {}

  public static <T extends Message> Optional<T> find(
      StatusRuntimeException refusal, Class<T> type) {
    for (Any detail :
        StatusProto.fromStatusAndTrailers(refusal.getStatus(), refusal.getTrailers())
            .getDetailsList()) {
      if (detail.is(type)) {
        try {
          return Optional.of(detail.unpack(type));
        } catch (InvalidProtocolBufferException impossible) {
          throw new IllegalStateException(impossible);
        }
      }
    }
    return Optional.empty();
  }
}
