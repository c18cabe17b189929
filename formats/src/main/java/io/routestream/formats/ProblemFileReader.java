package io.routestream.formats;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Source;
import io.routestream.formats.input.Wording;
import io.routestream.formats.json.ApiJson;
import io.routestream.formats.json.Json;
import io.routestream.formats.model.Convention;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.Numbering;
import io.routestream.formats.sheet.SheetInput;
import io.routestream.formats.sheet.SheetLayout;
import io.routestream.formats.sheet.SheetReader;
import io.routestream.formats.table.Spreadsheet;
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
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a problem in any supported format, which is told by content first and by name second. */
final class ProblemFileReader {
  private static final String IS_A_PLAN = "this is a plan, not a problem";

  private final InputFiles files;
  private final ReadSettings settings;
  private final Wording wording;

  ProblemFileReader(InputFiles files, ReadSettings settings, Wording wording) {
    this.files = files;
    this.settings = settings;
    this.wording = wording;
  }

  Instance read() {
    NamedBytes file = files.problem();
    if (Spreadsheet.isWorkbook(file)) {
      return withObjective(sheet(spreadsheet(file), () -> lacksHeader(file)));
    }
    Source source = Source.of(file, settings.encoding(), wording);
    Supplier<Instance> reader = otherReader(source);
    if (reader == null) {
      return withObjective(sheet(Spreadsheet.csv(source), () -> unknown(source)));
    }
    Instance instance = reader.get().noting(source.notes());
    refuseSheetSettings(source);
    return withObjective(FleetSettings.apply(instance, settings, wording));
  }

  /** The sheets and columns of a file that is in none of the other formats. */
  Optional<SheetLayout> layout() {
    NamedBytes file = files.problem();
    boolean isSheet =
        Spreadsheet.isWorkbook(file)
            || otherReader(Source.of(file, settings.encoding(), wording)) == null;
    return isSheet ? SheetLayout.of(sheetInput(spreadsheet(file)), true) : Optional.empty();
  }

  /** Null for a text that can only be a sheet. */
  private @Nullable Supplier<Instance> otherReader(Source source) {
    List<String> head = source.head();
    if (SolomonReader.recognises(head)) {
      return () -> SolomonReader.read(source, settings.rounding());
    } else if (LiLimReader.recognises(head)) {
      return () -> LiLimReader.read(source, settings.rounding());
    } else if (SartoriReader.recognises(head)) {
      return () -> rounded(SartoriReader.read(source));
    } else if (VrplibReader.recognises(head)) {
      return () -> VrplibReader.read(source, settings.rounding());
    } else if (Json.recognises(head) || source.hasExtension(".json")) {
      return () -> rounded(json(source));
    } else if (source.hasExtension(".vrp") || source.hasExtension("tsp")) {
      return () -> VrplibReader.read(source, settings.rounding());
    }
    return null;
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
      throw source.fault(
          String.join(", ", names) + " can only be used with a CSV file or a workbook");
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

  private Instance sheet(Spreadsheet orders, Supplier<BadInput> otherwise) {
    return rounded(SheetReader.read(sheetInput(orders)).orElseThrow(otherwise));
  }

  private SheetInput sheetInput(Spreadsheet orders) {
    return new SheetInput(
        orders,
        files.fleet() == null ? null : spreadsheet(files.fleet()),
        files.matrix() == null ? null : Source.of(files.matrix(), null, wording),
        settings.sheet(),
        FleetSettings.apply(VehicleType.newBuilder().setId("vehicle").build(), settings, wording),
        settings.roads() != null,
        wording);
  }

  private Spreadsheet spreadsheet(NamedBytes file) {
    return Spreadsheet.of(file, settings.encoding(), wording);
  }

  private static BadInput lacksHeader(NamedBytes workbook) {
    return new BadInput(
        workbook.name()
            + ": no visible sheet has a row of column names such as id, lat, lng, demand");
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
