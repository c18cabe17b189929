/**
 * The way into the solver: {@link io.routestream.solver.Solver} runs an algorithm's stages under
 * the caller's limits. The module is internal to the server; the public API is the proto files.
 */
@NullMarked
package io.routestream.solver;

import org.jspecify.annotations.NullMarked;
