package io.routestream.service.dashboard;

import com.google.gson.stream.JsonWriter;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.SheetPreview;
import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Setting;
import io.routestream.v1.Problem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How an upload was understood. A fault is part of the answer, since the form is there to mend it.
 */
final class ReadingJson {
  private static final String PLAN_MODE =
      "The file asks for VROOM's plan mode, which keeps its steps and makes no search. This page"
          + " always searches, and takes the steps as a plan to start from.";

  private static final String NO_KNOWN_COLUMN =
      "No heading is known. If this is a sheet of orders, say under “Read as” what its columns are";

  private @Nullable SheetPreview sheet;
  private @Nullable BadInput fault;
  private @Nullable StopsJson problem;
  private boolean onRoads;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  ReadingJson(Upload upload, @Nullable BaseSolve base) {
    try {
      sheet = upload.preview().orElse(null);
      ProblemFile file = upload.read();
      problem = StopsJson.detailed(file.request().getProblem(), file);
      onRoads = file.request().getProblem().getTravel().hasRoads();
      file = upload.withStart(file, base);
      notes.addAll(file.notes());
      warnings.addAll(file.warnings());
      if (file.asksForPlanMode()) {
        warnings.add(PLAN_MODE);
      }
    } catch (BadInput bad) {
      boolean isUnknown =
          sheet != null && sheet.columns().stream().allMatch(column -> column.role().isEmpty());
      fault = isUnknown ? new BadInput(Setting.COLUMN, NO_KNOWN_COLUMN) : bad;
      if (problem == null) {
        problem = withStandIns(upload, bad, EnumSet.noneOf(Setting.class));
      }
    }
  }

  void writeTo(JsonWriter json) throws IOException {
    json.beginObject();
    if (fault != null) {
      json.name("fault")
          .beginObject()
          .name("message")
          .value(FieldNames.joinChoices(String.valueOf(fault.getMessage())));
      if (fault.setting().isPresent()) {
        json.name("field").value(fault.setting().get().key());
      }
      json.endObject();
    }
    Call.write(json.name("notes"), notes);
    Call.write(json.name("warnings"), warnings);
    json.name("onRoads").value(onRoads);
    if (sheet != null) {
      Call.write(json.name("sheet"), sheet);
    }
    if (problem != null) {
      problem.writeTo(json.name("problem"));
    }
    json.endObject();
  }

  /**
   * A sheet often lacks only a capacity or a depot at first. With stand-ins for those, the map can
   * show its stops meanwhile, and the depot can be picked there. Null if more is wrong.
   */
  private @Nullable StopsJson withStandIns(Upload upload, BadInput bad, Set<Setting> replaced) {
    Setting setting =
        bad.setting().filter(Set.of(Setting.CAPACITY, Setting.DEPOT)::contains).orElse(null);
    if (sheet == null || setting == null || !replaced.add(setting)) {
      return null;
    }
    String capacity =
        sheet.columns().stream()
            .filter(column -> column.role().equals("demand"))
            .map(column -> "1")
            .collect(Collectors.joining(", "));
    Upload patched = upload.with(setting, setting == Setting.DEPOT ? "0,0" : capacity);
    try {
      ProblemFile file = patched.read();
      Problem.Builder shown = file.request().getProblem().toBuilder();
      if (replaced.contains(Setting.DEPOT)) {
        shown.clearDepot().clearVehicleTypes().clearReloadPlaces();
      }
      return StopsJson.detailed(shown.build(), file);
    } catch (BadInput another) {
      return withStandIns(patched, another, replaced);
    }
  }
}
