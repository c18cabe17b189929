/** The one place where bytes become text, and text becomes numbers. */
@NullMarked
package io.routestream.cli.format.input;

import org.jspecify.annotations.NullMarked;
