/** The cells of a CSV file or a workbook, as text, whatever they mean. */
@NullMarked
package io.routestream.formats.table;

import org.jspecify.annotations.NullMarked;
