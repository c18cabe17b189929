package io.routestream.service.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import com.google.rpc.BadRequest;
import com.google.rpc.BadRequest.FieldViolation;
import com.google.rpc.Code;
import com.google.rpc.Status;
import io.grpc.protobuf.StatusProto;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.SolveRequest;
import java.util.List;
import org.junit.jupiter.api.function.Executable;

/** Requests written as lenient JSON, and their refusals as a client reads them. */
final class JsonRequests {
  private JsonRequests() {}

  static SolveRequest.Builder solve(String json) {
    return merge(json, SolveRequest.newBuilder());
  }

  static EvaluateRequest.Builder evaluate(String json) {
    return merge(json, EvaluateRequest.newBuilder());
  }

  static <B extends Message.Builder> B merge(String json, B builder) {
    try {
      JsonFormat.parser().merge(json, builder);
      return builder;
    } catch (InvalidProtocolBufferException malformed) {
      throw new IllegalArgumentException(json, malformed);
    }
  }

  /** Each fault of a request that must be refused, as "field: description". */
  static List<String> faults(SolveRequest.Builder request) {
    return faults(() -> CheckedRequest.of(request.build()));
  }

  static List<String> faults(Executable call) {
    Status status = StatusProto.fromThrowable(assertThrows(InvalidRequest.class, call).toStatus());
    assertThat(status.getCode()).isEqualTo(Code.INVALID_ARGUMENT_VALUE);
    try {
      List<FieldViolation> details =
          status.getDetails(0).unpack(BadRequest.class).getFieldViolationsList();
      List<String> faults =
          details.stream().map(fault -> fault.getField() + ": " + fault.getDescription()).toList();
      assertThat(status.getMessage()).contains(faults);
      return faults;
    } catch (InvalidProtocolBufferException notBadRequest) {
      throw new AssertionError(notBadRequest);
    }
  }
}
