/** Sheets of orders, read as people keep them. */
@NullMarked
package io.routestream.formats.sheet;

import org.jspecify.annotations.NullMarked;
