package io.routestream.solver.search.operators;

import io.routestream.solver.model.Feature;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.SearchState;
import org.jspecify.annotations.Nullable;

/** Puts a removed request in its cheapest place, by the insertion that suits its kind. */
final class GreedyInsertion {
  private final SearchData data;
  private final Blinks blinks;
  private final StopInsertion stops;
  private final ShipmentInsertion shipments;
  private final @Nullable TripInsertion trips;

  GreedyInsertion(SearchState state, Rng rng) {
    data = state.editor().routes().data();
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
    return (trips != null && trips.place(request, least, wide)) || stops.insertAtBest();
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
