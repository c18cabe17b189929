/** JSON with faults that name their place, and the API's own messages in it. */
@NullMarked
package io.routestream.formats.json;

import org.jspecify.annotations.NullMarked;
