/** VROOM's input and output, as its docs/API.md describes them. */
@NullMarked
package io.routestream.formats.vroom;

import org.jspecify.annotations.NullMarked;
