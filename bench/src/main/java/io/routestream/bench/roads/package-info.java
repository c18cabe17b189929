/** Measures planning on an embedded road map: matrices, first plans, and what roads change. */
@NullMarked
package io.routestream.bench.roads;

import org.jspecify.annotations.NullMarked;
