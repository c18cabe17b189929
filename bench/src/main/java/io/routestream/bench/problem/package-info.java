/** Problems to measure on, read or generated, and the verification of plans for them. */
@NullMarked
package io.routestream.bench.problem;

import org.jspecify.annotations.NullMarked;
