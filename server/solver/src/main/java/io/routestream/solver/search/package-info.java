/**
 * The stages that make {@code auto} go on where the paper ends: cheapest insertion, and
 * ruin-and-recreate under simulated annealing. This package decides where, how long and how hot to
 * anneal; {@code operators} change the plan, {@code state} and {@code constraints} cost it, and
 * {@code routes} holds it.
 */
@NullMarked
package io.routestream.solver.search;

import org.jspecify.annotations.NullMarked;
