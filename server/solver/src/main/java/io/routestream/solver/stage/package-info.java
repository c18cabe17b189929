/** What a stage of an algorithm is, and all that it may know of the solve around it. */
@NullMarked
package io.routestream.solver.stage;

import org.jspecify.annotations.NullMarked;
