/** The time and the memory for reading workbooks of orders. */
@NullMarked
package io.routestream.bench.sheets;

import org.jspecify.annotations.NullMarked;
