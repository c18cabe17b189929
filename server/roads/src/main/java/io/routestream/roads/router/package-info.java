/**
 * Roads from the operator's OSRM or Valhalla, opened by {@link
 * io.routestream.roads.router.Routers}. A matrix or a line begins as one {@code RouterQuery}, which
 * {@code QueryRunner} splits until each piece fits the router. {@code RouterApi} knows one router's
 * JSON, and {@code RouterHttp} carries it. No reply is trusted.
 */
@NullMarked
package io.routestream.roads.router;

import org.jspecify.annotations.NullMarked;
