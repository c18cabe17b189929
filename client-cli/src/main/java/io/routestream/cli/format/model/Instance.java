package io.routestream.cli.format.model;

import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import java.util.ArrayList;
import java.util.List;

/**
 * A request, with the terms in which its file speaks of it.
 *
 * @param name a title for pictures
 * @param request what the file asks for
 * @param numbering how the file numbers stops and vehicles
 * @param style how the file writes times and tables
 * @param remarks what the file holds for reports alone
 * @param notes what the user should know about how it was read
 */
public record Instance(
    String name,
    SolveRequest request,
    Numbering numbering,
    Style style,
    Remarks remarks,
    List<String> notes) {

  /** An instance whose file holds a problem, and nothing more. */
  public static Instance of(String name, Problem problem, Numbering numbering, List<String> notes) {
    SolveRequest request = SolveRequest.newBuilder().setProblem(problem).build();
    return new Instance(name, request, numbering, Style.of(problem), Remarks.NONE, notes);
  }

  /** The request's problem. */
  public Problem problem() {
    return request.getProblem();
  }

  /** How the distances in a report are measured. */
  public String convention() {
    return remarks.terms().convention(problem());
  }

  /** This instance with another request. */
  public Instance with(SolveRequest changed) {
    return new Instance(name, changed, numbering, style, remarks, notes);
  }

  /** This instance with another problem. */
  public Instance with(Problem changed) {
    return with(request.toBuilder().setProblem(changed).build());
  }

  /** This instance in another style, with other remarks. */
  public Instance with(Style newStyle, Remarks newRemarks) {
    return new Instance(name, request, numbering, newStyle, newRemarks, notes);
  }

  /** This instance with more notes. */
  public Instance noting(List<String> more) {
    List<String> all = new ArrayList<>(notes);
    all.addAll(more);
    return new Instance(name, request, numbering, style, remarks, all);
  }
}
