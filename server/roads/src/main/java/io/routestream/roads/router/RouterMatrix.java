package io.routestream.roads.router;

import io.routestream.roads.LatLng;
import io.routestream.roads.OffRoad;
import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadWork;
import io.routestream.roads.router.RouterApi.Rejection;
import io.routestream.roads.router.RouterApi.RoadSnap;
import io.routestream.roads.router.RouterApi.Way;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Fetches one matrix: tables of the locations that are on the road, then what those missed. */
final class RouterMatrix {
  private final RouterHttp http;
  private final Router router;
  private final List<LatLng> locations;

  /** What the router is given for each location. */
  private final List<LatLng> points;

  private final RoadWork work;
  private final Map<Integer, OffRoad> offRoad = new TreeMap<>();
  private final double[][] metres;
  private final double[][] seconds;

  /** The targets of the tables that the router has answered. */
  private final BitSet answeredTargets = new BitSet();

  /** Whether a table that was rejected for want of a way is halved, or ends the run. */
  private boolean searchingRegions;

  /** Ends the attempt to treat all the locations as one region. */
  private static final class SeveralRegions extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  RouterMatrix(
      RouterHttp http, Router router, List<LatLng> locations, List<RoadSnap> snaps, RoadWork work) {
    this.http = http;
    this.router = router;
    this.locations = locations;
    this.points = snaps.stream().map(RoadSnap::point).toList();
    this.work = work;
    for (int i = 0; i < snaps.size(); i++) {
      OffRoad reason = snaps.get(i).offRoad();
      if (reason != null) {
        offRoad.put(i, reason);
      }
    }
    this.metres = new double[locations.size()][];
    this.seconds = new double[locations.size()][];
  }

  RoadMatrix fetch() {
    for (int from = 0; from < locations.size(); from++) {
      work.checkpoint();
      metres[from] = rowWithoutWays(from);
      seconds[from] = rowWithoutWays(from);
    }
    List<Integer> onRoad =
        IntStream.range(0, locations.size()).filter(i -> !offRoad.containsKey(i)).boxed().toList();
    RoadMatrix matrix = new RoadMatrix(metres, seconds, offRoad);
    if (onRoad.size() > 1) {
      try {
        fetchTables(onRoad, onRoad);
      } catch (SeveralRegions e) {
        fetchByRegion(onRoad);
      }
      new QueryRunner(http, router, router.routeLegs(), work)
          .runAll(new MissingWays(router.api(), points, matrix, work)::next);
      markIslands(onRoad);
    }
    return matrix;
  }

  private double[] rowWithoutWays(int from) {
    double[] row = new double[locations.size()];
    Arrays.fill(row, Double.POSITIVE_INFINITY);
    row[from] = 0;
    return row;
  }

  private void fetchTables(List<Integer> sources, List<Integer> targets) {
    new QueryRunner(http, router, router.tableSide(), work).run(new TableQuery(sources, targets));
  }

  /**
   * Valhalla rejects a table whose locations lie in unconnected regions of its map. Halving every
   * such table would end in a request for each pair, so only one row is halved: that shows who
   * shares a region with its source.
   */
  private void fetchByRegion(List<Integer> onRoad) {
    searchingRegions = true;
    List<Integer> rest = onRoad;
    while (rest.size() > 1) {
      answeredTargets.clear();
      fetchTables(rest.subList(0, 1), rest);
      List<Integer> region = rest.stream().filter(answeredTargets::get).toList();
      rest = rest.stream().filter(i -> !answeredTargets.get(i)).toList();
      fetchTables(region, region);
    }
  }

  /**
   * A location is on an island if no way leads from it, or none to it. Unless some others reach
   * each other, there is no telling who is cut off from whom.
   */
  private void markIslands(List<Integer> onRoad) {
    BitSet left = new BitSet();
    BitSet reached = new BitSet();
    boolean anyRoundTrip = false;
    for (int from : onRoad) {
      work.checkpoint();
      for (int to = 0; to < locations.size(); to++) {
        if (to != from && Double.isFinite(metres[from][to])) {
          left.set(from);
          reached.set(to);
          anyRoundTrip = anyRoundTrip || Double.isFinite(metres[to][from]);
        }
      }
    }
    for (int location : onRoad) {
      if (anyRoundTrip && !(left.get(location) && reached.get(location))) {
        offRoad.put(location, new OffRoad(OffRoad.Reason.ISLAND, Double.POSITIVE_INFINITY));
        for (int other : onRoad) {
          set(location, other, Way.NONE);
          set(other, location, Way.NONE);
        }
      }
    }
  }

  private void set(int from, int to, Way way) {
    if (from != to) {
      metres[from][to] = way.metres();
      seconds[from][to] = way.seconds();
    }
  }

  /** The ways from some locations to some others, all given by position. */
  private final class TableQuery implements RouterQuery {
    private final List<Integer> sources;
    private final List<Integer> targets;

    TableQuery(List<Integer> sources, List<Integer> targets) {
      this.sources = sources;
      this.targets = targets;
    }

    @Override
    public int size() {
      return Math.max(sources.size(), targets.size());
    }

    @Override
    public List<RouterQuery> split(int most) {
      return sources.size() > most
          ? List.of(
              new TableQuery(sources.subList(0, most), targets),
              new TableQuery(sources.subList(most, sources.size()), targets))
          : List.of(
              new TableQuery(sources, targets.subList(0, most)),
              new TableQuery(sources, targets.subList(most, targets.size())));
    }

    @Override
    public RouterRequest request() {
      return router.api().tableRequest(pick(points, sources), pick(points, targets));
    }

    @Override
    public void answered(String reply) {
      Way[][] ways = router.api().readTable(reply, sources.size(), targets.size());
      for (int row = 0; row < sources.size(); row++) {
        for (int column = 0; column < targets.size(); column++) {
          set(sources.get(row), targets.get(column), ways[row][column]);
        }
      }
      targets.forEach(answeredTargets::set);
    }

    @Override
    public List<RouterQuery> rejected(Rejection rejection) {
      if (rejection == Rejection.TOO_FAR_APART) {
        throw tooFarApart();
      }
      if (!searchingRegions) {
        throw new SeveralRegions();
      }
      if (size() > 1) {
        return split(size() / 2);
      }
      if (sources.equals(targets)) {
        throw new InvalidReply("there is no way from a location to itself");
      }
      return List.of();
    }

    /** There is a way between them, so to call the pair impassable would be wrong. */
    private RoadFailure tooFarApart() {
      LatLng a = locations.get(sources.get(0));
      LatLng b = a;
      for (LatLng source : pick(locations, sources)) {
        for (LatLng target : pick(locations, targets)) {
          if (GreatCircle.metres(source, target) > GreatCircle.metres(a, b)) {
            a = source;
            b = target;
          }
        }
      }
      return new RoadFailure(
          RoadFailure.Kind.UNSUPPORTED,
          String.format(
              Locale.ROOT,
              "the locations at %.5f, %.5f and %.5f, %.5f are %.0f km apart, which is more than"
                  + " the router's max_matrix_distance",
              a.lat(),
              a.lng(),
              b.lat(),
              b.lng(),
              GreatCircle.metres(a, b) / 1000));
    }

    private static List<LatLng> pick(List<LatLng> all, List<Integer> positions) {
      return positions.stream().map(all::get).toList();
    }
  }
}
