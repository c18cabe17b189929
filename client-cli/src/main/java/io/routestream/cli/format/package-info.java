/** The flags and files through which the command line reaches the formats. */
@NullMarked
package io.routestream.cli.format;

import org.jspecify.annotations.NullMarked;
