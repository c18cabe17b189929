/** A plan for people to read in a terminal. */
@NullMarked
package io.routestream.cli.format.text;

import org.jspecify.annotations.NullMarked;
