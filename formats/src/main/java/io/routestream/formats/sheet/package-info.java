/**
 * Reads a sheet of orders, and perhaps one of vehicles, as a problem. {@link
 * io.routestream.formats.sheet.SheetReader} shows the steps in their order.
 */
@NullMarked
package io.routestream.formats.sheet;

import org.jspecify.annotations.NullMarked;
