/**
 * Osman's tabu search (Annals of Operations Research 41, 1993) with one stop moved each way, and
 * the savings plan that it starts from when run alone.
 */
@NullMarked
package io.routestream.solver.osman;

import org.jspecify.annotations.NullMarked;
