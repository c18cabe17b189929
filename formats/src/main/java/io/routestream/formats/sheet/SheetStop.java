package io.routestream.formats.sheet;

import io.routestream.formats.table.Table;
import io.routestream.v1.Stop;
import java.util.stream.Stream;

/** A stop or a depot that is still being filled in, and the row that it comes from. */
record SheetStop(Table.Row row, Stop.Builder stop, OrderDetails details) {
  boolean hasLoad() {
    return Stream.concat(stop.getDemandList().stream(), stop.getPickupList().stream())
        .anyMatch(amount -> amount > 0);
  }
}
