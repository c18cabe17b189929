/** Plans as pictures: SVG to look at, and GeoJSON for map software. */
@NullMarked
package io.routestream.formats.map;

import org.jspecify.annotations.NullMarked;
