package io.routestream.formats;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Source;
import io.routestream.formats.input.Wording;
import io.routestream.formats.json.ApiJson;
import io.routestream.formats.json.Json;
import io.routestream.formats.model.Convention;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.Numbering;
import io.routestream.formats.sheet.SheetReader;
import io.routestream.formats.vroom.VroomReader;
import io.routestream.formats.vrplib.LiLimReader;
import io.routestream.formats.vrplib.SartoriReader;
import io.routestream.formats.vrplib.SolFile;
import io.routestream.formats.vrplib.SolomonReader;
import io.routestream.formats.vrplib.VrplibReader;
import io.routestream.v1.Balance;
import io.routestream.v1.Problem;
import io.routestream.v1.Rounding;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.VehicleType;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a problem in any supported format, which is told by content first and by name second. */
final class ProblemReader {
  private static final String IS_A_PLAN = "this is a plan, not a problem";

  private final InputFiles files;
  private final ReadSettings settings;
  private final Wording wording;

  ProblemReader(InputFiles files, ReadSettings settings, Wording wording) {
    this.files = files;
    this.settings = settings;
    this.wording = wording;
  }

  Instance read() {
    Source source = Source.of(files.problem(), settings.encoding(), wording);
    return withObjective(parse(source).noting(source.notes()));
  }

  private Instance parse(Source source) {
    List<String> head = source.head();
    Instance instance;
    if (SolomonReader.recognises(head)) {
      instance = SolomonReader.read(source, settings.rounding());
    } else if (LiLimReader.recognises(head)) {
      instance = LiLimReader.read(source, settings.rounding());
    } else if (SartoriReader.recognises(head)) {
      instance = rounded(SartoriReader.read(source));
    } else if (VrplibReader.recognises(head)) {
      instance = VrplibReader.read(source, settings.rounding());
    } else if (Json.recognises(head) || source.hasExtension(".json")) {
      instance = rounded(json(source));
    } else if (source.hasExtension(".vrp") || source.hasExtension("tsp")) {
      instance = VrplibReader.read(source, settings.rounding());
    } else {
      return rounded(sheet(source));
    }
    refuseSheetSettings(source);
    return FleetSettings.apply(instance, settings, wording);
  }

  private void refuseSheetSettings(Source source) {
    Set<Setting> misplaced = EnumSet.noneOf(Setting.class);
    misplaced.addAll(settings.sheet().given());
    if (files.fleet() != null) {
      misplaced.add(Setting.FLEET);
    }
    if (files.matrix() != null) {
      misplaced.add(Setting.MATRIX);
    }
    if (!misplaced.isEmpty()) {
      List<String> names = misplaced.stream().map(wording::name).toList();
      throw source.fault(String.join(", ", names) + " can only be used with a CSV file");
    }
  }

  private Instance withObjective(Instance instance) {
    Balance balance = settings.balance();
    Boolean fewestVehicles = settings.fewestVehicles();
    if (balance == null && fewestVehicles == null) {
      return instance;
    }
    Problem.Builder problem = instance.problem().toBuilder();
    if (balance != null) {
      problem.getObjectiveBuilder().setBalance(balance);
    }
    if (fewestVehicles != null) {
      problem.getObjectiveBuilder().setFewestVehicles(fewestVehicles);
    }
    return instance.with(problem.build());
  }

  private Instance json(Source source) {
    Json json = Json.parse(source);
    if (VroomReader.recognises(json)) {
      return VroomReader.read(json, source.stem(), settings.roads());
    }
    if (json.has("routes")) {
      throw source.fault(IS_A_PLAN);
    }
    if (Stream.of("sources", "durations", "sources_to_targets", "origin_addresses")
        .anyMatch(json::has)) {
      throw source.fault(
          "this is a router's matrix; give it as "
              + source.wording().name(Setting.MATRIX)
              + ", beside a sheet of stops");
    }
    SolveRequest request = ApiJson.readRequest(json);
    return Instance.of(source.stem(), request.getProblem(), Numbering.BY_POSITION, List.of())
        .with(request);
  }

  private Instance sheet(Source source) {
    VehicleType vehicle =
        FleetSettings.apply(VehicleType.newBuilder().setId("vehicle").build(), settings, wording);
    Source matrix = files.matrix() == null ? null : Source.of(files.matrix(), null, wording);
    return SheetReader.read(source, settings.sheet(), matrix, vehicle)
        .orElseThrow(() -> unknown(source));
  }

  /** Asked last, since a sheet's title or first column may be "Route #" too. */
  private static BadInput unknown(Source source) {
    return source.fault(
        SolFile.recognises(source.head())
            ? IS_A_PLAN
            : "the format is not known: expected VRPLIB, Solomon, Li and Lim, Sartori and Buriol,"
                + " JSON, or CSV with a row of column names such as id, lat, lng, demand");
  }

  private Instance rounded(Instance instance) {
    Rounding rounding = settings.rounding();
    if (rounding == Rounding.ROUNDING_UNSPECIFIED) {
      return instance;
    }
    if (Convention.hasMatrix(instance.problem().getTravel())) {
      return instance.noting(
          List.of(wording.name(Setting.ROUNDING) + " has no effect on a matrix."));
    }
    Problem.Builder problem = instance.problem().toBuilder();
    problem.getTravelBuilder().setRounding(rounding);
    return instance.with(problem.build());
  }
}
