package io.routestream.roads.router;

/** One vehicle's router, and what has been learnt of its limits. */
record Router(
    RouterAddress address,
    RouterApi api,
    SizeLimit snapLocations,
    SizeLimit tableSide,
    SizeLimit routeLegs) {

  static Router of(RouterAddress address, RouterApi api) {
    return new Router(
        address,
        api,
        new SizeLimit(api.defaultSnapLocations()),
        new SizeLimit(api.defaultTableSide()),
        new SizeLimit(api.defaultRouteLegs()));
  }
}
