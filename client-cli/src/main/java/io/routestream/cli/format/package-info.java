/**
 * Files in and out. {@link io.routestream.cli.format.ProblemFiles} is the way in; each subpackage
 * is one format, apart from {@code input} and {@code model}, which they share.
 */
@NullMarked
package io.routestream.cli.format;

import org.jspecify.annotations.NullMarked;
