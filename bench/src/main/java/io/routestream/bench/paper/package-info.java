/** The three tables of Kostyuk and Pozhidaev (2010), regenerated beside the originals. */
@NullMarked
package io.routestream.bench.paper;

import org.jspecify.annotations.NullMarked;
