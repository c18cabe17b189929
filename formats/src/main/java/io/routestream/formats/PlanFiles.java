package io.routestream.formats;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Source;
import io.routestream.formats.input.Wording;
import io.routestream.formats.json.ApiJson;
import io.routestream.formats.json.Json;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.VisitKind;
import io.routestream.formats.runsheet.RunSheetReader;
import io.routestream.formats.sheet.SheetTerms;
import io.routestream.formats.table.Spreadsheet;
import io.routestream.formats.vroom.VroomPlans;
import io.routestream.formats.vrplib.SolFile;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Visit;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a plan in any format that holds one, which is told by content. */
final class PlanFiles {
  private PlanFiles() {}

  static Plan read(
      Instance instance, NamedBytes file, @Nullable Charset encoding, Wording wording) {
    if (Spreadsheet.isWorkbook(file)) {
      return RunSheetReader.read(instance, Spreadsheet.of(file, encoding, wording))
          .orElseThrow(
              () ->
                  new BadInput(
                      file.name()
                          + ": this is not a plan: no sheet has the columns vehicle and id"));
    }
    Source source = Source.of(file, encoding, wording);
    Plan plan = parse(instance, source);
    if (!source.notes().isEmpty()) {
      checkGuessedEncoding(new ProblemIndex(instance.problem()), plan, source);
    }
    return plan;
  }

  /**
   * The plan as the server reads it when it is not told the time. It then places breaks itself, and
   * has no use for a vehicle that only left.
   */
  static Plan withoutBreaks(Plan plan) {
    Plan.Builder bare = plan.toBuilder().clearRoutes().clearVehicles();
    for (Route route : plan.getRoutesList()) {
      if (route.getVisitsCount() > 0 || route.getStartTime() == 0) {
        bare.addRoutes(
            route.toBuilder().clearVisits().addAllVisits(VisitKind.withoutBreaks(route)));
      }
    }
    return bare.build();
  }

  /** A garbled id would pass for that of a stop that is gone, and be dropped without a word. */
  private static void checkGuessedEncoding(ProblemIndex lookup, Plan plan, Source source) {
    for (Route route : plan.getRoutesList()) {
      for (Visit visit : route.getVisitsList()) {
        String id = visit.getStopId();
        if (lookup.position(id) < 0 && id.chars().anyMatch(c -> c > 127)) {
          throw new BadInput(
              source.notes().get(0) + " No stop is called " + Printable.quote(id) + ".");
        }
      }
    }
  }

  /** Names the stops of a plan that has positions for ids, as {@link SheetTerms} explains. */
  private static Plan withOwnIds(Instance instance, Plan plan) {
    Problem problem = instance.problem();
    ProblemIndex lookup = new ProblemIndex(problem);
    Plan.Builder named = plan.toBuilder();
    List<Visit.Builder> visits =
        named.getRoutesBuilderList().stream()
            .flatMap(route -> route.getVisitsBuilderList().stream())
            .toList();
    boolean byPosition =
        SheetTerms.of(instance).flatMap(SheetTerms::guessedIdHeading).isPresent()
            && visits.stream()
                .map(Visit.Builder::getStopId)
                .allMatch(id -> lookup.position(id) < 0 && isPosition(id, problem));
    if (byPosition) {
      visits.forEach(
          visit ->
              visit.setStopId(problem.getStops(Integer.parseInt(visit.getStopId()) - 1).getId()));
    }
    return named.build();
  }

  private static boolean isPosition(String id, Problem problem) {
    return id.matches("[1-9]\\d{0,8}") && Integer.parseInt(id) <= problem.getStopsCount();
  }

  private static Plan parse(Instance instance, Source source) {
    List<String> head = source.head();
    if (Json.recognises(head)) {
      Json json = Json.parse(source);
      return VroomPlans.recognises(json)
          ? VroomPlans.read(instance, json)
          : withOwnIds(instance, ApiJson.readPlan(json));
    }
    // A run sheet comes first, since its title may be "Route #1" too.
    Optional<Plan> sheet = RunSheetReader.read(instance, Spreadsheet.csv(source));
    if (sheet.isEmpty() && SolFile.recognises(head)) {
      return SolFile.read(instance, source);
    }
    return sheet.orElseThrow(
        () ->
            source.fault(
                "this is not a plan: expected \"Route #k:\" lines, a plan in JSON, VROOM's"
                    + " output, or a run sheet with the columns vehicle and id"));
  }
}
