package io.routestream.roads.router;

import io.routestream.roads.LatLng;
import io.routestream.roads.OffRoad;
import io.routestream.roads.router.RouterApi.Rejection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the locations that are off the road. Both routers would move them to a road many kilometres
 * away without a word, or reject a whole table for one of them.
 *
 * @param first the position of the first of these locations among all of them
 * @param offRoad takes the findings, by position
 */
record SnapQuery(
    RouterApi api,
    List<LatLng> locations,
    int first,
    double maxSnapMetres,
    Map<Integer, OffRoad> offRoad)
    implements RouterQuery {

  @Override
  public int size() {
    return locations.size();
  }

  @Override
  public List<RouterQuery> split(int most) {
    return List.of(part(0, most), part(most, size()));
  }

  private SnapQuery part(int from, int to) {
    return new SnapQuery(api, locations.subList(from, to), first + from, maxSnapMetres, offRoad);
  }

  @Override
  public RouterRequest request() {
    return api.snapRequest(locations);
  }

  @Override
  public void answered(String reply) {
    List<Optional<OffRoad>> snaps = api.readSnaps(reply, locations, maxSnapMetres);
    for (int i = 0; i < snaps.size(); i++) {
      int position = first + i;
      snaps.get(i).ifPresent(reason -> offRoad.put(position, reason));
    }
  }

  @Override
  public List<RouterQuery> rejected(Rejection rejection) {
    if (size() > 1) {
      return split(size() / 2);
    }
    offRoad.put(first, new OffRoad(OffRoad.Reason.FAR_FROM_ROAD, Double.POSITIVE_INFINITY));
    return List.of();
  }
}
