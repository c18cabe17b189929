/** A plan for people to read in a terminal. */
@NullMarked
package io.routestream.formats.text;

import org.jspecify.annotations.NullMarked;
