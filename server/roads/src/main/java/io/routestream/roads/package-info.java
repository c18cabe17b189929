/**
 * Distances, driving times and geometry on roads, behind {@link io.routestream.roads.RoadNetwork}.
 * The subpackage {@code map} answers from an OpenStreetMap extract, and {@code router} asks the
 * operator's OSRM or Valhalla. Neither knows the other, the API or the solver.
 */
@NullMarked
package io.routestream.roads;

import org.jspecify.annotations.NullMarked;
