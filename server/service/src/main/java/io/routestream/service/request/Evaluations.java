package io.routestream.service.request;

import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.SolveRequest;

/** Answers {@code Evaluate}. */
public final class Evaluations {
  private Evaluations() {}

  /** Checks the problem; throws {@link InvalidRequest} when it is faulty. */
  public static EvaluateResponse evaluate(EvaluateRequest request) {
    CheckedRequest.of(SolveRequest.newBuilder().setProblem(request.getProblem()).build());
    if (request.hasPlan()) {
      throw CheckedRequest.refusal("plan", "is not supported yet");
    }
    return EvaluateResponse.getDefaultInstance();
  }
}
