/**
 * The changes that the search tries. Each picks its edits by quick estimates, and leaves the
 * verdict to the exact figures of the {@code SearchState}.
 */
@NullMarked
package io.routestream.solver.search.operators;

import org.jspecify.annotations.NullMarked;
