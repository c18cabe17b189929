/** Measures how soon a new server is ready, and how good its first solve is. */
@NullMarked
package io.routestream.bench.start;

import org.jspecify.annotations.NullMarked;
