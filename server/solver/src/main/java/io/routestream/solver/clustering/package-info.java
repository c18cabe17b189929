/**
 * Balanced dichotomous clustering (Kostyuk and Pozhidaev, 2010): the stops are halved again and
 * again until each group fits a vehicle. A group is an array of stops in ascending order.
 */
@NullMarked
package io.routestream.solver.clustering;

import org.jspecify.annotations.NullMarked;
