package io.routestream.service.request;

import com.google.protobuf.Any;
import com.google.rpc.BadRequest;
import com.google.rpc.Code;
import com.google.rpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;

/** The refusal of a request. Its message lists the faults for clients that ignore details. */
public final class InvalidRequest extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final BadRequest details;

  public InvalidRequest(String message, BadRequest details) {
    super(message, null, false, false);
    this.details = details;
  }

  public BadRequest details() {
    return details;
  }

  /** INVALID_ARGUMENT, with a {@code google.rpc.BadRequest} that names each faulty field. */
  public StatusRuntimeException toStatus() {
    return StatusProto.toStatusRuntimeException(
        Status.newBuilder()
            .setCode(Code.INVALID_ARGUMENT_VALUE)
            .setMessage(getMessage())
            .addDetails(Any.pack(details))
            .build());
  }
}
