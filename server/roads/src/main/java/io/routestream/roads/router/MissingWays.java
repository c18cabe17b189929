package io.routestream.roads.router;

import io.routestream.roads.LatLng;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadWork;
import io.routestream.roads.router.RouterApi.Rejection;
import io.routestream.roads.router.RouterApi.Way;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Asks for a route wherever the tables found no way. By default Valhalla's matrix makes one pass,
 * which keeps off private roads and prunes minor ones, whereas its routes fall back on a second.
 * Without this, a stop behind a private road would be called unreachable.
 */
final class MissingWays {
  private final RouterApi api;
  private final List<LatLng> locations;
  private final RoadMatrix matrix;
  private final RoadWork work;

  /** For each source, the targets that are not worth asking for. */
  private final BitSet[] ruledOut;

  private int nextFrom;
  private int nextTo;

  MissingWays(RouterApi api, List<LatLng> locations, RoadMatrix matrix, RoadWork work) {
    this.api = api;
    this.locations = locations;
    this.matrix = matrix;
    this.work = work;
    BitSet offRoad = new BitSet();
    matrix.offRoad().keySet().forEach(offRoad::set);
    this.ruledOut = new BitSet[locations.size()];
    for (int from = 0; from < locations.size(); from++) {
      ruledOut[from] = (BitSet) offRoad.clone();
      if (offRoad.get(from)) {
        ruledOut[from].set(0, locations.size());
      }
    }
  }

  /** The next pair that is still in doubt. */
  Optional<RouterQuery> next() {
    for (; nextFrom < locations.size(); nextFrom++, nextTo = 0) {
      work.checkpoint();
      while (nextTo < locations.size()) {
        int to = nextTo++;
        if (!hasWay(nextFrom, to) && !ruledOut[nextFrom].get(to)) {
          return Optional.of(new PairQuery(nextFrom, to));
        }
      }
    }
    return Optional.empty();
  }

  private boolean hasWay(int from, int to) {
    return Double.isFinite(matrix.metres()[from][to]);
  }

  /**
   * If there is no way from A to B, there is none from anywhere that A reaches to anywhere that
   * reaches B. So a true island costs a few requests, and not two for each other location.
   */
  private void ruleOut(int from, int to) {
    BitSet targets = new BitSet();
    for (int other = 0; other < locations.size(); other++) {
      targets.set(other, hasWay(other, to));
    }
    for (int other = 0; other < locations.size(); other++) {
      if (hasWay(from, other)) {
        ruledOut[other].or(targets);
      }
    }
  }

  private final class PairQuery implements RouterQuery {
    private final int from;
    private final int to;

    PairQuery(int from, int to) {
      this.from = from;
      this.to = to;
    }

    @Override
    public int size() {
      return 1;
    }

    @Override
    public List<RouterQuery> split(int most) {
      throw new IllegalStateException("no limit is below 1");
    }

    @Override
    public RouterRequest request() {
      return api.routeRequest(List.of(locations.get(from), locations.get(to)));
    }

    @Override
    public void answered(String reply) {
      Way way = api.readRoute(reply, 1).way();
      matrix.metres()[from][to] = way.metres();
      matrix.seconds()[from][to] = way.seconds();
    }

    @Override
    public List<RouterQuery> rejected(Rejection rejection) {
      ruleOut(from, to);
      return List.of();
    }
  }
}
