/** Kills replicas in mid-solve, and checks what becomes of the solves that they had accepted. */
@NullMarked
package io.routestream.bench.faults;

import org.jspecify.annotations.NullMarked;
