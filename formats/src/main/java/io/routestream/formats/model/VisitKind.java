package io.routestream.formats.model;

import io.routestream.v1.Route;
import io.routestream.v1.Visit;
import java.util.List;

/** What a vehicle does at a visit. */
public enum VisitKind {
  /** It serves a stop. */
  STOP,
  /** Its driver rests, perhaps between two places. */
  BREAK,
  /** It loads again. */
  RELOAD;

  /** Tells by the id that is set. */
  public static VisitKind of(Visit visit) {
    if (!visit.getBreakId().isEmpty()) {
      return BREAK;
    }
    return visit.getReloadPlaceId().isEmpty() ? STOP : RELOAD;
  }

  /** How many of a route's visits are of this kind. */
  public int countOn(Route route) {
    return (int) route.getVisitsList().stream().filter(visit -> of(visit) == this).count();
  }

  /** A route's stops and reloads, which are the visits that have a place. */
  public static List<Visit> withoutBreaks(Route route) {
    return route.getVisitsList().stream().filter(visit -> of(visit) != BREAK).toList();
  }
}
