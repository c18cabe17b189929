/**
 * OR-Tools and jsprit as programs that take an instance and write a plan. Built only on request.
 */
@NullMarked
package io.routestream.bench.rivals;

import org.jspecify.annotations.NullMarked;
