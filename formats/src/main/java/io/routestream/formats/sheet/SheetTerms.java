package io.routestream.formats.sheet;

import io.routestream.formats.model.FileTerms;
import io.routestream.formats.model.Instance;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.UnassignedStop;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a sheet of orders holds beyond its request, and its words for the server's answers. */
public final class SheetTerms implements FileTerms {
  private final @Nullable LocalDate date;
  private final String guessedIdHeading;
  private final List<String> loadUnits;
  private final Map<String, OrderDetails> details = new HashMap<>();
  private final Map<Location, OrderDetails> depotDetails = new HashMap<>();
  private final Rewording rewording;

  SheetTerms(
      @Nullable LocalDate date,
      String guessedIdHeading,
      List<String> loadUnits,
      List<SheetStop> stops,
      List<SheetStop> depots,
      Rewording rewording) {
    this.date = date;
    this.guessedIdHeading = guessedIdHeading;
    this.loadUnits = loadUnits;
    this.rewording = rewording;
    stops.forEach(stop -> details.put(stop.stop().getId(), stop.details()));
    depots.forEach(depot -> depotDetails.putIfAbsent(depot.stop().getLocation(), depot.details()));
  }

  /** Empty for a problem that came from another format. */
  public static Optional<SheetTerms> of(Instance instance) {
    return instance.remarks().terms() instanceof SheetTerms terms
        ? Optional.of(terms)
        : Optional.empty();
  }

  /** The day that is planned. Times count from its midnight, and may run past 24:00. */
  public Optional<LocalDate> date() {
    return Optional.ofNullable(date);
  }

  /**
   * The heading of the ids, where only its words tell that they are ids. The first release did not
   * use such a column, and its plans name the stops by their positions.
   */
  public Optional<String> guessedIdHeading() {
    return Optional.of(guessedIdHeading).filter(heading -> !heading.isEmpty());
  }

  /** For each load dimension its unit, such as "kg", or else its heading, such as "Pallets". */
  public List<String> loadUnits() {
    return loadUnits;
  }

  /** All empty for an id that the sheet lacks. */
  public OrderDetails details(String stopId) {
    return details.getOrDefault(stopId, OrderDetails.NONE);
  }

  /** All empty for a place that no depot's row has. */
  public OrderDetails depotAt(Location place) {
    return depotDetails.getOrDefault(place, OrderDetails.NONE);
  }

  @Override
  public Plan restate(Problem problem, Plan plan) {
    Plan.Builder restated = plan.toBuilder();
    for (UnassignedStop.Builder stop : restated.getUnassignedBuilderList()) {
      stop.setDescription(
          reword(stop.getDescription()) + rewording.places().rowOf(stop.getStopId()));
    }
    return restated.build();
  }

  @Override
  public String reword(String description) {
    return rewording.apply(description);
  }

  @Override
  public String rewordFault(String field, String description) {
    return rewording.places().of(field) + ": " + rewording.applyToFault(field, description);
  }
}
