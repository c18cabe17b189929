package io.routestream.cli.format.model;

import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import java.util.ArrayList;
import java.util.List;

/**
 * A request, with the terms in which its file speaks of it.
 *
 * @param name a title for pictures and summaries
 * @param request what the file asks for
 * @param numbering how the file numbers stops and vehicles
 * @param clock how the file writes times
 * @param notes what the user should know about how it was read
 */
public record Instance(
    String name, SolveRequest request, Numbering numbering, Clock clock, List<String> notes) {

  /** An instance whose file holds a problem and nothing more. */
  public static Instance of(
      String name, Problem problem, Numbering numbering, Clock clock, List<String> notes) {
    return new Instance(
        name, SolveRequest.newBuilder().setProblem(problem).build(), numbering, clock, notes);
  }

  /** The request's problem. */
  public Problem problem() {
    return request.getProblem();
  }

  /** This instance with another request. */
  public Instance with(SolveRequest changed) {
    return new Instance(name, changed, numbering, clock, notes);
  }

  /** This instance with another problem. */
  public Instance with(Problem changed) {
    return with(request.toBuilder().setProblem(changed).build());
  }

  /** This instance with more notes. */
  public Instance noting(List<String> more) {
    List<String> all = new ArrayList<>(notes);
    all.addAll(more);
    return new Instance(name, request, numbering, clock, all);
  }
}
