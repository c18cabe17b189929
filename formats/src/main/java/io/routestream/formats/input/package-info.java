/** The one place where bytes become text, and text becomes numbers. */
@NullMarked
package io.routestream.formats.input;

import org.jspecify.annotations.NullMarked;
