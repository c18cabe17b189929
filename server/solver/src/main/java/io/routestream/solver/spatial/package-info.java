/** Who is near whom: neighbour lists and the indexes that find them without an n-by-n table. */
@NullMarked
package io.routestream.solver.spatial;

import org.jspecify.annotations.NullMarked;
