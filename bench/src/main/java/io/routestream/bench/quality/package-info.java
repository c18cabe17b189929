/** Runs solvers on instances, and appends the results to a CSV file. */
@NullMarked
package io.routestream.bench.quality;

import org.jspecify.annotations.NullMarked;
