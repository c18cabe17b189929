/** Bounded load on a server of the benchmark's own, on loopback, with what must hold under it. */
@NullMarked
package io.routestream.bench.load;

import org.jspecify.annotations.NullMarked;
