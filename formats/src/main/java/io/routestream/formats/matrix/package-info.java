/** Saved replies of routers' matrix services. */
@NullMarked
package io.routestream.formats.matrix;

import org.jspecify.annotations.NullMarked;
