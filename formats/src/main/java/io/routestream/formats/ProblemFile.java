package io.routestream.formats;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Wording;
import io.routestream.formats.json.ApiJson;
import io.routestream.formats.map.Chart;
import io.routestream.formats.map.GeoJsonWriter;
import io.routestream.formats.map.SvgWriter;
import io.routestream.formats.model.Clock;
import io.routestream.formats.model.Convention;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.Numbering;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.Remarks;
import io.routestream.formats.runsheet.DriverPages;
import io.routestream.formats.runsheet.DriverWorkbook;
import io.routestream.formats.runsheet.RunSheetWriter;
import io.routestream.formats.sheet.ClockTerms;
import io.routestream.formats.text.TextWriter;
import io.routestream.formats.vroom.PlanMode;
import io.routestream.formats.vroom.PlanReport;
import io.routestream.formats.vroom.VroomWriter;
import io.routestream.formats.vrplib.SolFile;
import io.routestream.v1.Metric;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Roads;
import io.routestream.v1.Rounding;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.Travel;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A problem that has been read, which reads and writes plans in its own terms. Immutable. */
public final class ProblemFile {
  private static final String NODE = "0|[1-9]\\d{0,8}";

  private final Instance instance;
  private final @Nullable Charset encoding;
  private final Wording wording;
  private final Duration loading;

  private ProblemFile(
      Instance instance, @Nullable Charset encoding, Wording wording, Duration loading) {
    this.instance = instance;
    this.encoding = encoding;
    this.wording = wording;
    this.loading = loading;
  }

  /**
   * Reads a problem in any format. Whether it makes sense is for the server to judge.
   *
   * @throws BadInput if a file or a setting is broken, or asks for something that is not supported
   */
  public static ProblemFile read(InputFiles files, ReadSettings settings, Wording wording) {
    long began = System.nanoTime();
    Instance instance = instance(files, settings, wording);
    Duration loading = Duration.ofNanos(System.nanoTime() - began);
    return new ProblemFile(instance, settings.encoding(), wording, loading);
  }

  private static Instance instance(InputFiles files, ReadSettings settings, Wording wording) {
    Roads roads = settings.roads();
    try {
      Instance instance = new ProblemFileReader(files, settings, wording).read();
      return roads == null ? instance : RoadRequests.apply(instance, roads, files.problem().name());
    } catch (BadInput e) {
      if (settings.roadsAreOptional() && e.setting().equals(Optional.of(Setting.ROADS))) {
        return new ProblemFileReader(files, settings.withRoads(null), wording).read();
      }
      throw e;
    }
  }

  /** For a problem that came from no file, such as one that a server is already solving. */
  public static ProblemFile of(Problem problem) {
    Numbering numbering = idsLookLikeNodes(problem) ? Numbering.BY_NODE : Numbering.BY_POSITION;
    Instance instance = Instance.of("plan", problem, numbering, List.of());
    if (instance.style().clock() == Clock.TIME_OF_DAY) {
      instance =
          instance.with(instance.style(), new Remarks(List.of(), Map.of(), new ClockTerms()));
    }
    return new ProblemFile(instance, null, Setting::key, Duration.ZERO);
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

  /** This problem, with a plan to start from. */
  public ProblemFile startingFrom(EarlierPlan earlier) {
    return with(Starts.from(instance, earlier.plan()));
  }

  /**
   * This problem, on a day that is under way.
   *
   * @param locked with a time now, the plan that is being driven; without one, the beginnings of
   *     the new routes
   * @throws BadInput if a setting is broken, or the plan lacks times that are needed
   */
  public ProblemFile replanned(@Nullable EarlierPlan locked, ReplanSettings settings) {
    return with(Starts.replanned(instance, locked, settings, wording));
  }

  private ProblemFile with(Instance changed) {
    return new ProblemFile(changed, encoding, wording, loading);
  }

  /**
   * What the file and the settings ask for. It may hold options and a start as well as a problem.
   */
  public SolveRequest request() {
    return instance.request();
  }

  /** What the user should know about how the file was read: one printable line each. */
  public List<String> notes() {
    return instance.notes().stream().map(Printable::line).toList();
  }

  /** What may make the plan differ from the one that the user means: one printable line each. */
  public List<String> warnings() {
    return instance.warnings().stream().map(Printable::line).toList();
  }

  /** What is amiss with a plan for this problem: one printable line each. */
  public List<String> warnings(Plan plan) {
    String failure = plan.getRoads().getGeometryFailure();
    boolean lacksGeometry =
        RoadRequests.asksForGeometry(instance.problem())
            && plan.getRoutesCount() > 0
            && plan.getRoutesList().stream().allMatch(route -> route.getGeometry().isEmpty());
    if (failure.isEmpty() && !lacksGeometry) {
      return List.of();
    }
    String cause = failure.isEmpty() ? "the solve gave none" : Printable.line(failure);
    return List.of("Routes lack their road geometry, so a map shows straight lines: " + cause);
  }

  /** How the file writes times. */
  public Clock clock() {
    return instance.style().clock();
  }

  /** Whether the distances of a written plan are known to be metres. */
  public boolean measuresMetres() {
    return instance.measuresMetres();
  }

  /** The same for a plan as the server gives it, whose distances may stand for costs. */
  public boolean solvesInMetres() {
    return measuresMetres() && !instance.remarks().terms().restatesDistances();
  }

  /** Whether times are known to be seconds. */
  public boolean countsSeconds() {
    return instance.countsSeconds();
  }

  /** How distances are measured, in a few words, such as "Euclidean, rounding nearest". */
  public String convention() {
    return Convention.of(instance.problem());
  }

  /**
   * Reads a plan for this problem, in any format that holds one.
   *
   * @throws BadInput if the file is broken
   */
  public Plan readPlan(NamedBytes file) {
    return PlanFiles.withoutBreaks(readEarlier(file).plan());
  }

  /** The same for a plan to go on from. */
  public EarlierPlan readEarlier(NamedBytes file) {
    return new EarlierPlan(file.name(), PlanFiles.read(instance, file, encoding, wording));
  }

  /** Whether this problem's plans can be written in a format. */
  public boolean canWrite(PlanFormat format) {
    return (format != PlanFormat.SVG && format != PlanFormat.GEOJSON)
        || Chart.canDraw(instance.problem());
  }

  /**
   * This problem, to be solved for a plan in a format. One that draws asks for the roads' geometry.
   *
   * @throws BadInput if the format needs coordinates that the problem lacks
   */
  public ProblemFile forFormat(PlanFormat format) {
    requireWritable(format);
    return format.draws()
        ? with(instance.with(RoadRequests.withGeometry(instance.problem())))
        : this;
  }

  private void requireWritable(PlanFormat format) {
    if (!canWrite(format)) {
      throw new BadInput(format + " needs coordinates for every stop, and this problem lacks them");
    }
  }

  /** One of the server's descriptions, with this file's names for the fields that it mentions. */
  public String reword(String description) {
    return instance.remarks().terms().reword(description);
  }

  /** The same for a fault that the server found in a field of the request. */
  public String rewordFault(String field, String description) {
    return instance.remarks().terms().rewordFault(field, description);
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

  /** Writes a plan. Text is in UTF-8. The stream is flushed and left open. */
  public void write(PlanReport report, PlanFormat format, OutputStream bytes) throws IOException {
    requireWritable(format);
    Plan plan = instance.remarks().terms().restate(instance.problem(), report.plan());
    Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
    switch (format) {
      case TEXT -> TextWriter.write(instance, plan, violations(report), out);
      case SOL -> SolFile.write(instance, plan, out);
      case JSON -> ApiJson.write(plan, out);
      case CSV -> RunSheetWriter.write(instance, plan, out);
      case GEOJSON -> GeoJsonWriter.write(instance, plan, out);
      case SVG -> SvgWriter.write(instance, plan, out);
      case VROOM -> VroomWriter.write(instance, report.with(plan), loading, out);
      case HTML -> DriverPages.write(instance, plan, out);
      case XLSX -> DriverWorkbook.write(instance, plan, bytes);
    }
    out.flush();
  }
}
