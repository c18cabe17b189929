package io.routestream.roads.router;

import io.routestream.roads.LatLng;
import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadWork;
import io.routestream.roads.router.RouterApi.Rejection;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Fetches one line, as routes that each begin where the last one ends. */
final class RouterLine {
  /** A line's end may differ from where a table put it, by rounding or by a move to a junction. */
  private static final double END_TOLERANCE_METRES = 50;

  private final Router router;
  private final List<LatLng> via;
  private final double maxSnapMetres;
  private final SortedMap<Integer, List<LatLng>> piecesByStart = new TreeMap<>();

  RouterLine(Router router, List<LatLng> via, double maxSnapMetres) {
    this.router = router;
    this.via = via;
    this.maxSnapMetres = maxSnapMetres;
  }

  List<LatLng> fetch(RouterHttp http, RoadWork work) {
    new QueryRunner(http, router, router.routeLegs(), work).run(new RouteQuery(0, via.size() - 1));
    List<LatLng> line = new ArrayList<>();
    for (List<LatLng> piece : piecesByStart.values()) {
      for (LatLng point : piece) {
        if (line.isEmpty() || !point.equals(line.get(line.size() - 1))) {
          line.add(point);
        }
      }
    }
    // A line has two ends, even if the vehicle does not move.
    return line.size() == 1 ? List.of(line.get(0), line.get(0)) : line;
  }

  /** The legs between two positions in {@code via}. */
  private final class RouteQuery implements RouterQuery {
    private final int first;
    private final int last;

    RouteQuery(int first, int last) {
      this.first = first;
      this.last = last;
    }

    @Override
    public int size() {
      return last - first;
    }

    @Override
    public List<RouterQuery> split(int most) {
      return List.of(new RouteQuery(first, first + most), new RouteQuery(first + most, last));
    }

    @Override
    public RouterRequest request() {
      return router.api().routeRequest(via.subList(first, last + 1));
    }

    @Override
    public void answered(String reply) {
      List<LatLng> piece = router.api().readRoute(reply, size()).line();
      double gap =
          Math.max(
              GreatCircle.metres(via.get(first), piece.get(0)),
              GreatCircle.metres(via.get(last), piece.get(piece.size() - 1)));
      if (gap > maxSnapMetres + END_TOLERANCE_METRES) {
        throw new InvalidReply("a route ends " + Math.round(gap) + " m from its location");
      }
      piecesByStart.put(first, piece);
    }

    @Override
    public List<RouterQuery> rejected(Rejection rejection) {
      if (rejection != Rejection.TOO_FAR_APART) {
        throw new RoadFailure(
            RoadFailure.Kind.UNSUPPORTED, "the router finds no way along a route");
      }
      // Valhalla's max_distance bounds the sum of the legs.
      if (size() > 1) {
        return split(size() / 2);
      }
      throw new RoadFailure(
          RoadFailure.Kind.UNSUPPORTED, "a leg of a route is longer than the router allows");
    }
  }
}
