/** Run sheets: plans as tables for drivers and dispatchers, written and read back. */
@NullMarked
package io.routestream.formats.runsheet;

import org.jspecify.annotations.NullMarked;
