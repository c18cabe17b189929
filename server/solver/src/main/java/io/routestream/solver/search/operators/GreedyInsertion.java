package io.routestream.solver.search.operators;

import io.routestream.solver.model.Feature;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.SearchState;
import org.jspecify.annotations.Nullable;

/** Puts a removed request in its cheapest place, by the insertion that suits its kind. */
final class GreedyInsertion {
  /** How often a stop that has found a place is tried with a reload too, which seldom wins. */
  private static final double RELOAD_CHANCE = 0.2;

  private final SearchData data;
  private final Rng rng;
  private final Blinks blinks;
  private final StopInsertion stops;
  private final ShipmentInsertion shipments;
  private final @Nullable TripInsertion trips;

  GreedyInsertion(SearchState state, Rng rng) {
    data = state.editor().routes().data();
    this.rng = rng;
    blinks = new Blinks(rng);
    stops = new StopInsertion(state, rng, blinks);
    shipments = new ShipmentInsertion(state, rng, blinks);
    trips = data.has(Feature.RELOADS) ? new TripInsertion(state, rng) : null;
  }

  /** From now on, some places are overlooked. */
  void startBlinking() {
    blinks.start();
  }

  /**
   * Inserts a request where it adds least, if that is less than {@code limit}, and says whether it
   * did.
   *
   * @param wide whether to look far afield, and without supposing that a detour is never a gain
   */
  boolean place(int request, double limit, boolean wide) {
    if (data.partner(request) != SearchData.NO_PARTNER) {
      return data.isDelivery(request)
          ? stops.placeAfterLockedPickup(request, limit)
          : shipments.place(request, limit, wide);
    }
    double least = stops.find(request, limit, wide);
    boolean withReload =
        trips != null
            && (wide || least >= limit || rng.chance(RELOAD_CHANCE))
            && trips.place(request, least, wide);
    return withReload || stops.insertAtBest();
  }

  /** Starts a route of a type with a request, whatever the vehicle costs, if it can be done. */
  boolean open(int request, int type) {
    if (data.partner(request) == SearchData.NO_PARTNER) {
      return stops.open(request, type);
    }
    return !data.isDelivery(request) && shipments.open(request, type);
  }

  /** Adds a reload somewhere on a route, at whatever cost. */
  void splitTrip(int route) {
    if (trips != null) {
      trips.split(route);
    }
  }
}
