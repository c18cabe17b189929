package io.routestream.service.engine;

import com.google.rpc.BadRequest;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.routestream.service.request.InvalidRequest;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveState;

/** Keeps the cause of a failure in its solve, and gives it back as the status of a stream. */
public final class SolveFailures {
  private SolveFailures() {}

  static Solve failed(Solve.Builder solve, Throwable failure) {
    solve.setState(SolveState.SOLVE_STATE_FAILED);
    if (failure instanceof InvalidRequest invalid) {
      solve.setFailure(invalid.getMessage()).setFailureCode(Status.Code.INVALID_ARGUMENT.value());
      for (BadRequest.FieldViolation fault : invalid.details().getFieldViolationsList()) {
        solve.addFaultsBuilder().setField(fault.getField()).setDescription(fault.getDescription());
      }
    } else if (failure instanceof StatusRuntimeException refusal) {
      Status status = refusal.getStatus();
      solve.setFailure(String.valueOf(status.getDescription()));
      solve.setFailureCode(status.getCode().value());
    } else {
      solve.setFailure(
          failure instanceof OutOfMemoryError
              ? "the server ran out of memory; give it a larger heap (-Xmx)"
              : "the solver failed: " + failure);
    }
    return solve.build();
  }

  /**
   * For a solve whose state is failed. UNAVAILABLE would tell a {@code watcher} to watch again,
   * which cannot help, so it gets ABORTED instead.
   */
  public static StatusRuntimeException status(Solve solve, boolean watcher) {
    if (solve.getFaultsCount() > 0) {
      BadRequest.Builder details = BadRequest.newBuilder();
      for (Solve.Fault fault : solve.getFaultsList()) {
        details
            .addFieldViolationsBuilder()
            .setField(fault.getField())
            .setDescription(fault.getDescription());
      }
      return new InvalidRequest(solve.getFailure(), details.build()).toStatus();
    }
    Status.Code code = Status.fromCodeValue(solve.getFailureCode()).getCode();
    if (code == Status.Code.OK) {
      return Status.INTERNAL.withDescription(solve.getFailure()).asRuntimeException();
    }
    boolean pointless = watcher && code == Status.Code.UNAVAILABLE;
    return RoadRefusals.of(pointless ? Status.Code.ABORTED : code, solve.getFailure());
  }

  /** Whether it failed for what its caller asked, so that an operator has nothing to mend. */
  public static boolean isRefusal(Solve solve) {
    return switch (Status.fromCodeValue(solve.getFailureCode()).getCode()) {
      case INVALID_ARGUMENT, FAILED_PRECONDITION, DEADLINE_EXCEEDED, RESOURCE_EXHAUSTED -> true;
      default -> false;
    };
  }
}
