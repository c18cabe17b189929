/**
 * What a working plan costs. Capacity, distance and fleet size are priced directly; every other
 * constraint is a {@code Constraint}, and a problem pays only for the rules that it uses.
 */
@NullMarked
package io.routestream.solver.search.constraints;

import org.jspecify.annotations.NullMarked;
