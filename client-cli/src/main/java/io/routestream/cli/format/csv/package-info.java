/** Spreadsheets: a sheet of stops in, perhaps with an OSRM table, and a run sheet out and back. */
@NullMarked
package io.routestream.cli.format.csv;

import org.jspecify.annotations.NullMarked;
