/** Turns recorded results into tables and a chart. */
@NullMarked
package io.routestream.bench.report;

import org.jspecify.annotations.NullMarked;
