/** Words, times, dates, coordinates and units as people type them, in seven languages. */
@NullMarked
package io.routestream.formats.sheet.notation;

import org.jspecify.annotations.NullMarked;
