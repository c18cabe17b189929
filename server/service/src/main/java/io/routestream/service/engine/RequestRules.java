package io.routestream.service.engine;

import com.google.protobuf.Duration;
import com.google.protobuf.util.Durations;
import com.google.rpc.BadRequest;
import io.grpc.StatusRuntimeException;
import io.routestream.service.request.CheckedRequest;
import io.routestream.service.request.InvalidRequest;
import io.routestream.v1.Algorithm;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.StreamOptions;
import java.util.ArrayList;
import java.util.List;

/** The rules of a request that are the server's rather than the problem model's. */
public final class RequestRules {
  private static final int LONGEST_NAME = 128;

  private final BadRequest.Builder details = BadRequest.newBuilder();
  private final List<String> messages = new ArrayList<>();

  private RequestRules() {}

  /** INVALID_ARGUMENT for one field. */
  public static StatusRuntimeException invalid(String field, String fault) {
    RequestRules rules = new RequestRules();
    rules.fault(field, fault);
    return rules.refusal();
  }

  public static void check(StreamOptions stream) {
    RequestRules rules = new RequestRules();
    rules.stream(stream);
    rules.refuseIfFaulty();
  }

  /** Refuses a problem with too many stops, before any work is spent on it. */
  public static void check(Problem problem, EngineLimits limits) {
    if (problem.getStopsCount() > limits.stops()) {
      throw invalid(
          "problem.stops",
          "%d stops are more than this server's limit of %d; split the problem or raise --max-stops"
              .formatted(problem.getStopsCount(), limits.stops()));
    }
  }

  /** Refuses with every fault, the problem model's included. */
  static CheckedRequest check(SolveRequest request, EngineLimits limits) {
    check(request.getProblem(), limits);
    RequestRules rules = new RequestRules();
    rules.stream(request.getStream());
    rules.duration("options.revision_wait", request.getOptions().getRevisionWait());
    rules.name("display_name", request.getDisplayName());
    if (request.getOptions().getThreads() > limits.threads()) {
      rules.fault(
          "options.threads",
          "is more than this server's limit of %d; ask for fewer or raise --max-threads"
              .formatted(limits.threads()));
    }
    try {
      CheckedRequest checked = CheckedRequest.of(request);
      rules.refuseIfFaulty();
      return checked;
    } catch (InvalidRequest invalid) {
      rules.details.mergeFrom(invalid.details());
      rules.messages.add(invalid.getMessage());
      throw rules.refusal();
    }
  }

  /** Refuses an id or a token that is too long to be one, before any store is asked for it. */
  public static void checkLength(String field, String name) {
    RequestRules rules = new RequestRules();
    rules.name(field, name);
    rules.refuseIfFaulty();
  }

  /** The same request without its id, which is checked. */
  public static SolveRequest toSolveRequest(StartSolveRequest request) {
    checkLength("request_id", request.getRequestId());
    SolveRequest.Builder solve =
        SolveRequest.newBuilder()
            .setOptions(request.getOptions())
            .setDisplayName(request.getDisplayName())
            .setUnknownFields(request.getUnknownFields());
    if (request.hasProblem()) {
      solve.setProblem(request.getProblem());
    }
    if (request.hasStart()) {
      solve.setStart(request.getStart());
    }
    return solve.build();
  }

  /** The paper's algorithms always begin from scratch. */
  static boolean takesWarmStart(SolveOptions options) {
    return options.getAlgorithm() == Algorithm.ALGORITHM_AUTO
        || options.getAlgorithm() == Algorithm.ALGORITHM_UNSPECIFIED;
  }

  private void stream(StreamOptions stream) {
    duration("stream.min_interval", stream.getMinInterval());
  }

  private void duration(String field, Duration duration) {
    if (!Durations.isValid(duration) || Durations.isNegative(duration)) {
      fault(field, "must be a valid duration, and not negative");
    }
  }

  private void name(String field, String name) {
    if (name.codePointCount(0, name.length()) > LONGEST_NAME) {
      fault(field, "is longer than " + LONGEST_NAME + " characters");
    }
  }

  private void fault(String field, String fault) {
    details.addFieldViolationsBuilder().setField(field).setDescription(fault);
    messages.add(field + ": " + fault);
  }

  private void refuseIfFaulty() {
    if (!messages.isEmpty()) {
      throw refusal();
    }
  }

  private StatusRuntimeException refusal() {
    return new InvalidRequest(String.join("; ", messages), details.build()).toStatus();
  }
}
