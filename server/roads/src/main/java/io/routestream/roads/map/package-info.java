/**
 * Roads from an OpenStreetMap extract. GraphHopper imports it, builds a contraction hierarchy for
 * each vehicle, and finds single routes. Its open source has no matrices, so {@code SearchSpace}
 * and {@code MatrixSweep} make them from the hierarchy.
 */
@NullMarked
package io.routestream.roads.map;

import org.jspecify.annotations.NullMarked;
