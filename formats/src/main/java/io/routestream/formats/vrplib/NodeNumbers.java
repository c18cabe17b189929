package io.routestream.formats.vrplib;

import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Visit;
import java.util.List;

/**
 * The numbers by which a solution file names stops and reloads. Where the problem has no node
 * numbers of its own, stops count from 1, the first reload place is 0 as a depot would be, and
 * further ones follow the stops.
 */
final class NodeNumbers {
  private final ProblemIndex lookup;
  private final boolean idsAreNodes;
  private final int stopCount;
  private final List<String> reloadPlaces;

  NodeNumbers(Instance instance) {
    lookup = new ProblemIndex(instance.problem());
    idsAreNodes = instance.numbering().idsAreNodes();
    stopCount = instance.problem().getStopsCount();
    reloadPlaces = lookup.reloadPlaceIds();
  }

  /** The number of a stop or a reload. */
  String of(Visit visit) {
    if (VisitKind.of(visit) == VisitKind.RELOAD) {
      return ofReloadPlace(visit.getReloadPlaceId());
    }
    String id = visit.getStopId();
    return idsAreNodes ? id : Integer.toString(lookup.position(id) + 1);
  }

  private String ofReloadPlace(String id) {
    int position = reloadPlaces.indexOf(id);
    return idsAreNodes ? id : Integer.toString(position == 0 ? 0 : stopCount + position);
  }

  /** A number that names nothing gets an id that is no stop's either, for the server to report. */
  Visit visit(int node) {
    String digits = Integer.toString(node);
    for (String place : reloadPlaces) {
      if (ofReloadPlace(place).equals(digits)) {
        return Visit.newBuilder().setReloadPlaceId(place).build();
      }
    }
    if (idsAreNodes) {
      return Visit.newBuilder().setStopId(digits).build();
    }
    boolean known = node >= 1 && node <= stopCount;
    return Visit.newBuilder().setStopId(known ? lookup.idAt(node - 1) : "node #" + node).build();
  }
}
