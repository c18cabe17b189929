package io.routestream.roads.router;

import io.routestream.roads.LatLng;
import io.routestream.roads.OffRoad;
import io.routestream.roads.RoadWork;
import io.routestream.roads.router.RouterApi.Rejection;
import io.routestream.roads.router.RouterApi.RoadSnap;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Finds how locations reach the road. Both routers would move one to a road many kilometres away
 * without a word, or reject a whole table for it.
 *
 * @param snaps takes the findings, in the order of the locations
 */
record SnapQuery(RouterApi api, List<LatLng> locations, double maxSnapMetres, List<RoadSnap> snaps)
    implements RouterQuery {

  static List<RoadSnap> fetch(
      RouterHttp http, Router router, List<LatLng> locations, double maxSnapMetres, RoadWork work) {
    List<RoadSnap> snaps = Arrays.asList(new RoadSnap[locations.size()]);
    if (!locations.isEmpty()) {
      new QueryRunner(http, router, router.snapLocations(), work)
          .run(new SnapQuery(router.api(), locations, maxSnapMetres, snaps));
    }
    return snaps;
  }

  @Override
  public int size() {
    return locations.size();
  }

  @Override
  public List<RouterQuery> split(int most) {
    return List.of(part(0, most), part(most, size()));
  }

  private SnapQuery part(int from, int to) {
    return new SnapQuery(api, locations.subList(from, to), maxSnapMetres, snaps.subList(from, to));
  }

  @Override
  public RouterRequest request() {
    return api.snapRequest(locations);
  }

  @Override
  public void answered(String reply) {
    Collections.copy(snaps, api.readSnaps(reply, locations, maxSnapMetres));
  }

  @Override
  public List<RouterQuery> rejected(Rejection rejection) {
    if (size() > 1) {
      return split(size() / 2);
    }
    OffRoad offRoad = new OffRoad(OffRoad.Reason.FAR_FROM_ROAD, Double.POSITIVE_INFINITY);
    snaps.set(0, new RoadSnap(locations.get(0), offRoad));
    return List.of();
  }
}
