package io.routestream.cli.format;

import io.routestream.cli.format.input.Printable;
import io.routestream.cli.format.input.Source;
import io.routestream.cli.format.json.ApiJson;
import io.routestream.cli.format.json.Json;
import io.routestream.cli.format.model.Clock;
import io.routestream.cli.format.model.Convention;
import io.routestream.cli.format.model.Instance;
import io.routestream.cli.format.model.Numbering;
import io.routestream.cli.format.text.TextWriter;
import io.routestream.cli.format.vrplib.SolFile;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;

/** A problem that has been read, which reads and writes plans in its own terms. Immutable. */
public final class ProblemFile {
  private final Instance instance;

  ProblemFile(Instance instance) {
    this.instance = instance;
  }

  /** For a problem that came from no file, such as one that a server is already solving. */
  public static ProblemFile of(Problem problem) {
    Numbering numbering = new Numbering(idsLookLikeNodes(problem), List.of());
    return new ProblemFile(Instance.of("plan", problem, numbering, Clock.NUMBERS, List.of()));
  }

  /** The ids that a VRPLIB file gives are rising whole numbers. */
  private static boolean idsLookLikeNodes(Problem problem) {
    int previous = -1;
    for (Stop stop : problem.getStopsList()) {
      if (!stop.getId().matches("0|[1-9]\\d{0,8}") || Integer.parseInt(stop.getId()) <= previous) {
        return false;
      }
      previous = Integer.parseInt(stop.getId());
    }
    return true;
  }

  /** What the file and the flags ask for. It may hold options and a start as well as a problem. */
  public SolveRequest request() {
    return instance.request();
  }

  /** What the user should know about how the file was read: one printable line each. */
  public List<String> notes() {
    return instance.notes().stream().map(Printable::line).toList();
  }

  /** How distances are measured, in a few words, such as "Euclidean, rounding nearest". */
  public String convention() {
    return Convention.of(instance.problem());
  }

  /**
   * Reads a plan for this problem, in any format that holds one.
   *
   * @throws BadInput if the file is missing or broken
   */
  public Plan readPlan(Path path) {
    Source source = Source.read(path, null);
    return Json.recognises(source.head())
        ? ApiJson.readPlan(Json.parse(source))
        : SolFile.read(instance, source);
  }

  /**
   * Checks, before any solving, that this problem's plans can be written in a format.
   *
   * @throws BadInput if the format needs coordinates that the problem lacks
   */
  public void requireWritable(PlanFormat format) {
    if (format.compareTo(PlanFormat.JSON) > 0) {
      throw new BadInput("plans cannot be written as " + format);
    }
  }

  /** Writes a plan that the server sent. The writer should encode UTF-8, and is left open. */
  public void write(Plan plan, PlanFormat format, Writer out) throws IOException {
    requireWritable(format);
    switch (format) {
      case SOL -> SolFile.write(instance, plan, out);
      case JSON -> ApiJson.write(plan, out);
      default -> TextWriter.write(instance, plan, out);
    }
  }
}
