package io.routestream.formats.model;

import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import java.util.List;
import java.util.stream.Stream;

/**
 * A request, with the terms in which its file speaks of it.
 *
 * @param name a title for pictures
 * @param request what the file asks for
 * @param numbering how the file numbers stops and vehicles
 * @param style how the file writes times and tables
 * @param remarks what the file holds for reports alone
 * @param notes what the user should know about how it was read
 * @param warnings what may make the plan differ from the one that the user means
 */
public record Instance(
    String name,
    SolveRequest request,
    Numbering numbering,
    Style style,
    Remarks remarks,
    List<String> notes,
    List<String> warnings) {

  /** An instance whose file holds a problem, and nothing more. */
  public static Instance of(String name, Problem problem, Numbering numbering, List<String> notes) {
    SolveRequest request = SolveRequest.newBuilder().setProblem(problem).build();
    return new Instance(
        name, request, numbering, Style.of(problem), Remarks.NONE, notes, List.of());
  }

  /** The request's problem. */
  public Problem problem() {
    return request.getProblem();
  }

  /** How the distances in a report are measured. */
  public String convention() {
    return remarks.terms().convention(problem());
  }

  /** Whether the distances in a report are known to be metres. */
  public boolean measuresMetres() {
    return remarks.terms().measuresMetres(problem(), style.clock());
  }

  /** Whether times are known to be seconds. */
  public boolean countsSeconds() {
    return style.clock() == Clock.TIME_OF_DAY
        || ProblemIndex.isGeographic(problem())
        || remarks.terms().countsSeconds();
  }

  /** This instance with another request. */
  public Instance with(SolveRequest changed) {
    return new Instance(name, changed, numbering, style, remarks, notes, warnings);
  }

  /** This instance with another problem. */
  public Instance with(Problem changed) {
    return with(request.toBuilder().setProblem(changed).build());
  }

  /** This instance in another style, with other remarks. */
  public Instance with(Style newStyle, Remarks newRemarks) {
    return new Instance(name, request, numbering, newStyle, newRemarks, notes, warnings);
  }

  /** This instance with more notes. */
  public Instance noting(List<String> more) {
    return new Instance(name, request, numbering, style, remarks, joined(notes, more), warnings);
  }

  /** This instance with more warnings. */
  public Instance warning(List<String> more) {
    return new Instance(name, request, numbering, style, remarks, notes, joined(warnings, more));
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
