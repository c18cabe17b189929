/**
 * Judges plans from scratch, apart from any search: what a route carries, which rules it breaks,
 * and what keeps a stop from being served. Findings hold figures; words are the caller's business.
 */
@NullMarked
package io.routestream.solver.evaluation;

import org.jspecify.annotations.NullMarked;
