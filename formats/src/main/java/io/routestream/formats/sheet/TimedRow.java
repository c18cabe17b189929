package io.routestream.formats.sheet;

import io.routestream.formats.table.Table;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of the order sheet with its times, which decide whether it is planned at all.
 *
 * @param date from the column of dates
 */
record TimedRow(
    Table.Row row,
    boolean isDepot,
    @Nullable LocalDate date,
    List<SheetSpan> windows,
    List<SheetSpan> pickupWindows) {}
