/**
 * Problems and plans, immutable and already validated. Stops are numbered from 0. The reload places
 * follow them, and then the terminals where vehicles start and end; all are called nodes. Time and
 * load are propagated here alone, by {@code DurationSegment} and {@code LoadSegment}. Arrays handed
 * in or out are shared for speed and must not be written to.
 */
@NullMarked
package io.routestream.solver.model;

import org.jspecify.annotations.NullMarked;
