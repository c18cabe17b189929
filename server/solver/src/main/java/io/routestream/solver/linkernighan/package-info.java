/**
 * Lin and Kernighan's variable-depth search (1973) for the order of one route's stops, alone and
 * chained with kicks. Distances must be symmetric.
 */
@NullMarked
package io.routestream.solver.linkernighan;

import org.jspecify.annotations.NullMarked;
