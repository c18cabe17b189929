/** VROOM's input and output, as its docs/API.md describes them. */
@NullMarked
package io.routestream.cli.format.vroom;

import org.jspecify.annotations.NullMarked;
