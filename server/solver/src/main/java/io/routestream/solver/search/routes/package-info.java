/**
 * The working plan: routes as linked lists, with edits that can be taken back. One thread owns
 * each.
 */
@NullMarked
package io.routestream.solver.search.routes;

import org.jspecify.annotations.NullMarked;
