/**
 * File formats: bytes in and a request out, a plan in and bytes out. {@link
 * io.routestream.formats.ProblemFile} is the way in. Each subpackage is one format, apart from
 * {@code input} and {@code model}, which they share.
 */
@NullMarked
package io.routestream.formats;

import org.jspecify.annotations.NullMarked;
