/**
 * Judges plans from scratch, apart from any search: which rules a route or a plan breaks, and what
 * keeps a stop from being served. Findings hold figures; words are the caller's business.
 */
@NullMarked
package io.routestream.solver.evaluation;

import org.jspecify.annotations.NullMarked;
