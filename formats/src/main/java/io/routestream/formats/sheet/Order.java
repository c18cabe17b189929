package io.routestream.formats.sheet;

import io.routestream.formats.table.Table;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A single stop, or a shipment.
 *
 * @param main where the order is served or, for a shipment, delivered
 * @param pickup where a shipment is picked up
 * @param collects whether it is a single stop at which goods are collected
 */
record Order(SheetStop main, @Nullable SheetStop pickup, boolean collects) {
  Table.Row row() {
    return main.row();
  }

  Stream<SheetStop> stops() {
    return pickup == null ? Stream.of(main) : Stream.of(pickup, main);
  }
}
