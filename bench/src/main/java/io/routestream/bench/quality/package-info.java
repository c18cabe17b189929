/** Runs solvers on instances with known best costs, and appends the results to a CSV file. */
@NullMarked
package io.routestream.bench.quality;

import org.jspecify.annotations.NullMarked;
