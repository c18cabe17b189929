package io.routestream.cli.format;

import io.routestream.cli.format.csv.SheetReader;
import io.routestream.cli.format.input.BadInput;
import io.routestream.cli.format.input.Source;
import io.routestream.cli.format.json.ApiJson;
import io.routestream.cli.format.json.Json;
import io.routestream.cli.format.model.Convention;
import io.routestream.cli.format.model.Instance;
import io.routestream.cli.format.model.Numbering;
import io.routestream.cli.format.vroom.VroomReader;
import io.routestream.cli.format.vrplib.LiLimReader;
import io.routestream.cli.format.vrplib.SartoriReader;
import io.routestream.cli.format.vrplib.SolFile;
import io.routestream.cli.format.vrplib.SolomonReader;
import io.routestream.cli.format.vrplib.VrplibReader;
import io.routestream.v1.Problem;
import io.routestream.v1.Rounding;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.VehicleType;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** Reads a problem in any supported format, which is told by content first and by name second. */
public final class ProblemFiles {
  private static final String IS_A_PLAN = "this is a plan, not a problem";

  private ProblemFiles() {}

  /**
   * Reads a file as the options say. Whether the problem makes sense is for the server to judge.
   *
   * @throws BadInput if the file is missing, broken or asks for something that is not supported
   */
  public static ProblemFile read(Path path, ReadOptions options) {
    long began = System.nanoTime();
    Source source = Source.read(path, options.encoding);
    Instance instance = parse(source, options).noting(source.notes());
    return new ProblemFile(
        options.objective.applyTo(instance),
        options.encoding,
        Duration.ofNanos(System.nanoTime() - began));
  }

  private static Instance parse(Source source, ReadOptions options) {
    List<String> head = source.head();
    Instance instance;
    if (SolomonReader.recognises(head)) {
      instance = SolomonReader.read(source, options.rounding);
    } else if (LiLimReader.recognises(head)) {
      instance = LiLimReader.read(source, options.rounding);
    } else if (SartoriReader.recognises(head)) {
      instance = rounded(SartoriReader.read(source), options.rounding);
    } else if (VrplibReader.recognises(head)) {
      instance = VrplibReader.read(source, options.rounding);
    } else if (Json.recognises(head) || source.hasExtension(".json")) {
      instance = rounded(json(source), options.rounding);
    } else if (source.hasExtension(".vrp") || source.hasExtension("tsp")) {
      instance = VrplibReader.read(source, options.rounding);
    } else {
      return rounded(sheet(source, options), options.rounding);
    }
    List<String> misplaced = options.sheet.given();
    if (!misplaced.isEmpty()) {
      throw source.fault(String.join(", ", misplaced) + " can only be used with a CSV file");
    }
    return FleetFlags.apply(instance, options);
  }

  private static Instance json(Source source) {
    Json json = Json.parse(source);
    if (VroomReader.recognises(json)) {
      return VroomReader.read(json, source.stem());
    }
    if (json.has("routes")) {
      throw source.fault(IS_A_PLAN);
    }
    if (json.has("sources") || json.has("durations")) {
      throw source.fault("this is an OSRM table; give it as --matrix, beside a CSV file of stops");
    }
    SolveRequest request = ApiJson.readRequest(json);
    return Instance.of(source.stem(), request.getProblem(), Numbering.BY_POSITION, List.of())
        .with(request);
  }

  private static Instance sheet(Source source, ReadOptions options) {
    VehicleType vehicle =
        FleetFlags.apply(VehicleType.newBuilder().setId("vehicle").build(), options);
    return SheetReader.read(source, options.sheet, vehicle).orElseThrow(() -> unknown(source));
  }

  /** Asked last, since a sheet's title or first column may be "Route #" too. */
  private static BadInput unknown(Source source) {
    return source.fault(
        SolFile.recognises(source.head())
            ? IS_A_PLAN
            : "the format is not known: expected VRPLIB, Solomon, Li and Lim, Sartori and Buriol,"
                + " JSON, or CSV with a row of column names such as id, lat, lng, demand");
  }

  private static Instance rounded(Instance instance, Rounding rounding) {
    if (rounding == Rounding.ROUNDING_UNSPECIFIED) {
      return instance;
    }
    if (Convention.hasMatrix(instance.problem().getTravel())) {
      return instance.noting(List.of("--rounding has no effect on a matrix."));
    }
    Problem.Builder problem = instance.problem().toBuilder();
    problem.getTravelBuilder().setRounding(rounding);
    return instance.with(problem.build());
  }
}
