/** Plans as pictures: SVG to look at, and GeoJSON for map software. */
@NullMarked
package io.routestream.cli.format.map;

import org.jspecify.annotations.NullMarked;
