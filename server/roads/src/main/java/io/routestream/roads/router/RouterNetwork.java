package io.routestream.roads.router;

import io.routestream.roads.LatLng;
import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadVehicle;
import io.routestream.roads.RoadWork;
import io.routestream.roads.router.RouterApi.RoadSnap;
import java.util.List;
import java.util.Map;

/** Gives each question to its vehicle's router. */
final class RouterNetwork implements RoadNetwork {
  private final Map<RoadVehicle, Router> routers;
  private final RouterHttp http;

  RouterNetwork(Map<RoadVehicle, Router> routers, RouterHttp http) {
    this.routers = routers;
    this.http = http;
  }

  @Override
  public boolean isRemote() {
    return true;
  }

  @Override
  public RoadMatrix matrix(List<LatLng> locations, RoadRules rules, RoadWork work) {
    Router router = router(rules);
    List<RoadSnap> snaps = SnapQuery.fetch(http, router, locations, rules.maxSnapMetres(), work);
    return new RouterMatrix(http, router, locations, snaps, work).fetch();
  }

  @Override
  public List<LatLng> line(List<LatLng> via, RoadRules rules, RoadWork work) {
    Router router = router(rules);
    List<RoadSnap> snaps = SnapQuery.fetch(http, router, via, rules.maxSnapMetres(), work);
    if (snaps.stream().anyMatch(snap -> snap.offRoad() != null)) {
      throw new RoadFailure(RoadFailure.Kind.UNSUPPORTED, "a location of a route is off the road");
    }
    List<LatLng> points = snaps.stream().map(RoadSnap::point).toList();
    return new RouterLine(router, points, rules.maxSnapMetres()).fetch(http, work);
  }

  private Router router(RoadRules rules) {
    Router router = routers.get(rules.vehicle());
    if (router == null) {
      throw new RoadFailure(
          RoadFailure.Kind.UNSUPPORTED,
          "there is no router for the profile " + rules.vehicle().word());
    }
    return router;
  }

  @Override
  public void close() {
    http.close();
  }
}
