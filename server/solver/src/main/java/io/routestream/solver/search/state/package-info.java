/** One thread's working plan with what it is worth, and the verdict on each move. */
@NullMarked
package io.routestream.solver.search.state;

import org.jspecify.annotations.NullMarked;
