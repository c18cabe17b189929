/**
 * What a route may not do, and what it costs beside its vehicle and its legs. A problem pays only
 * for the {@code Constraint}s that it needs, and {@code PenaltyManager} sets what violating them
 * costs.
 */
@NullMarked
package io.routestream.solver.search.constraints;

import org.jspecify.annotations.NullMarked;
