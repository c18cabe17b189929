package io.routestream.cli.format;

import io.routestream.cli.format.csv.RunSheetWriter;
import io.routestream.cli.format.input.BadInput;
import io.routestream.cli.format.input.Printable;
import io.routestream.cli.format.json.ApiJson;
import io.routestream.cli.format.map.Chart;
import io.routestream.cli.format.map.GeoJsonWriter;
import io.routestream.cli.format.map.SvgWriter;
import io.routestream.cli.format.model.Convention;
import io.routestream.cli.format.model.Instance;
import io.routestream.cli.format.model.Numbering;
import io.routestream.cli.format.model.ProblemIndex;
import io.routestream.cli.format.text.TextWriter;
import io.routestream.cli.format.vroom.PlanMode;
import io.routestream.cli.format.vroom.PlanReport;
import io.routestream.cli.format.vroom.VroomWriter;
import io.routestream.cli.format.vrplib.SolFile;
import io.routestream.v1.Metric;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Rounding;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.Travel;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem that has been read, which reads and writes plans in its own terms. Immutable. */
public final class ProblemFile {
  private static final String NODE = "0|[1-9]\\d{0,8}";

  private final Instance instance;
  private final @Nullable Charset encoding;
  private final Duration loading;

  ProblemFile(Instance instance, @Nullable Charset encoding, Duration loading) {
    this.loading = loading;
    this.instance = instance;
    this.encoding = encoding;
  }

  /** For a problem that came from no file, such as one that a server is already solving. */
  public static ProblemFile of(Problem problem) {
    Numbering numbering = idsLookLikeNodes(problem) ? Numbering.BY_NODE : Numbering.BY_POSITION;
    return new ProblemFile(Instance.of("plan", problem, numbering, List.of()), null, Duration.ZERO);
  }

  /**
   * A VRPLIB file says how its distances are measured, and its ids count up from 0, skipping only
   * the depots. Order numbers rise as well, but seldom so.
   */
  private static boolean idsLookLikeNodes(Problem problem) {
    Travel travel = problem.getTravel();
    if (travel.getRounding() == Rounding.ROUNDING_UNSPECIFIED
        && travel.getMetric() == Metric.METRIC_UNSPECIFIED
        && !travel.hasDistances()) {
      return false;
    }
    int previous = -1;
    for (Stop stop : problem.getStopsList()) {
      if (!stop.getId().matches(NODE) || Integer.parseInt(stop.getId()) <= previous) {
        return false;
      }
      previous = Integer.parseInt(stop.getId());
    }
    ProblemIndex lookup = new ProblemIndex(problem);
    return previous < problem.getStopsCount() + lookup.depots().size()
        && lookup.reloadPlaceIds().stream()
            .allMatch(id -> id.matches(NODE) && lookup.position(id) < 0);
  }

  /**
   * This problem with the locks that the flags ask for.
   *
   * @throws BadInput if their plan is missing or broken
   */
  public ProblemFile locked(LockOptions locks) {
    return new ProblemFile(locks.applyTo(instance, encoding), encoding, loading);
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
    return PlanFiles.withoutBreaks(PlanFiles.read(instance, path, encoding));
  }

  /**
   * Checks, before any solving, that this problem's plans can be written in a format.
   *
   * @throws BadInput if the format needs coordinates that the problem lacks
   */
  public void requireWritable(PlanFormat format) {
    boolean drawn = format == PlanFormat.SVG || format == PlanFormat.GEOJSON;
    if (drawn && !Chart.canDraw(instance.problem())) {
      throw new BadInput(format + " needs coordinates for every stop, and this problem lacks them");
    }
  }

  /** One of the server's descriptions, with this file's names for the fields that it mentions. */
  public String reword(String description) {
    return instance.remarks().terms().reword(description);
  }

  /** Whether this is a VROOM file whose options ask for plan mode. */
  public boolean asksForPlanMode() {
    return PlanMode.isAskedFor(instance);
  }

  /**
   * VROOM's plan mode for this problem.
   *
   * @throws BadInput if this is no VROOM file, or its steps are faulty
   */
  public PlanMode planMode() {
    return new PlanMode(instance);
  }

  /** A line for each rule that a plan from plan mode breaks. */
  public List<String> violations(PlanReport report) {
    return report.violationLines(instance.numbering());
  }

  /** Writes a plan. The writer should encode UTF-8, and is left open. */
  public void write(PlanReport report, PlanFormat format, Writer out) throws IOException {
    requireWritable(format);
    Plan plan = instance.remarks().terms().restate(instance.problem(), report.plan());
    switch (format) {
      case TEXT -> TextWriter.write(instance, plan, violations(report), out);
      case SOL -> SolFile.write(instance, plan, out);
      case JSON -> ApiJson.write(plan, out);
      case CSV -> RunSheetWriter.write(instance, plan, out);
      case GEOJSON -> GeoJsonWriter.write(instance, plan, out);
      case SVG -> SvgWriter.write(instance, plan, out);
      case VROOM -> VroomWriter.write(instance, report.with(plan), loading, out);
    }
  }
}
