/**
 * Problems and plans, immutable and already validated. Stops are numbered from 0, and the places
 * where vehicles start and end follow them; both are called nodes. Arrays handed in or out are
 * shared for speed and must not be written to.
 */
@NullMarked
package io.routestream.solver.model;

import org.jspecify.annotations.NullMarked;
