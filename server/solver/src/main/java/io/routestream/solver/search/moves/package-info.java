/**
 * The changes that the search tries. Each picks its edits by quick estimates, and leaves the
 * verdict to the exact prices of the {@code Ledger}.
 */
@NullMarked
package io.routestream.solver.search.moves;

import org.jspecify.annotations.NullMarked;
