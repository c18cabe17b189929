package io.routestream.formats.sheet;

import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.table.Table;
import io.routestream.v1.Shipment;
import io.routestream.v1.Stop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Orders with two places: in one row, or in a pickup's row and a delivery's that share a number.
 */
record Shipments(SheetCells cells, RowFaults faults) {
  /** Joins the pairs of rows. */
  List<Order> paired(List<Order> orders) {
    Columns columns = cells.columns();
    boolean byId = !columns.has(Role.SHIPMENT);
    // A customer's delivery and the same customer's returns are no shipment.
    if (orders.stream().noneMatch(Order::collects)
        || (byId && columns.all(Role.ID).stream().allMatch(OrderIds::holdsCustomers))) {
      return orders;
    }
    int column = columns.one(byId ? Role.ID : Role.SHIPMENT);
    Map<String, List<Order>> groups = new LinkedHashMap<>();
    List<Order> joined = new ArrayList<>();
    for (Order order : orders) {
      String key = order.row().cell(column);
      (key.isEmpty() || order.pickup() != null
              ? joined
              : groups.computeIfAbsent(key, unused -> new ArrayList<>()))
          .add(order);
    }
    for (List<Order> group : groups.values()) {
      faults.attempt(group.get(0).row(), () -> joined.addAll(joined(group, column)));
    }
    joined.sort(Comparator.comparingInt(order -> order.row().number()));
    return joined;
  }

  private List<Order> joined(List<Order> group, int column) {
    List<Order> pickups = group.stream().filter(Order::collects).toList();
    List<Order> deliveries = group.stream().filter(order -> !order.collects()).toList();
    boolean isOnePlace =
        group.stream().map(order -> order.main().stop().getLocation()).distinct().count() == 1;
    if (pickups.isEmpty()
        || deliveries.isEmpty()
        || (isOnePlace && PlaceCells.hasAny(cells.columns()))) {
      return group;
    }
    if (group.size() > 2) {
      throw cells
          .table()
          .fault(
              group.get(0).row(),
              column,
              "is on more than two rows, but a shipment has one pickup and one delivery");
    }
    return List.of(new Order(deliveries.get(0).main(), pickups.get(0).main(), false));
  }

  /** Moves the amounts from the stops of each order with two places into a shipment. */
  List<Shipment> of(List<Order> orders) {
    List<Shipment> shipments = new ArrayList<>();
    for (Order order : orders) {
      SheetStop pickup = order.pickup();
      if (pickup != null) {
        faults.attempt(
            order.row(),
            () -> shipments.add(shipment(pickup.stop(), order.main().stop(), order.row())));
      }
    }
    return shipments;
  }

  private Shipment shipment(Stop.Builder pickup, Stop.Builder delivery, Table.Row row) {
    List<List<Double>> amounts =
        Stream.of(pickup.getPickupList(), delivery.getDemandList(), delivery.getPickupList())
            .filter(amount -> amount.stream().anyMatch(value -> value > 0))
            .<List<Double>>map(List::copyOf)
            .distinct()
            .toList();
    if (amounts.size() > 1) {
      throw cells
          .table()
          .origin()
          .fault(row.number(), "this shipment picks up one amount and delivers another");
    }
    pickup.clearPickup();
    delivery.clearDemand().clearPickup();
    if (pickup.hasPenalty() || delivery.hasPenalty()) {
      // The API wants a penalty on both ends or on neither.
      double penalty = Math.max(pickup.getPenalty(), delivery.getPenalty());
      pickup.setPenalty(0).clearPriority();
      delivery.setPenalty(penalty).clearPriority();
    }
    // Priorities add up, and a shipment is one order.
    delivery.setPriority(Math.max(pickup.getPriority(), delivery.getPriority()));
    pickup.clearPriority();
    return Shipment.newBuilder()
        .setPickupStopId(pickup.getId())
        .setDeliveryStopId(delivery.getId())
        .addAllAmount(amounts.isEmpty() ? List.of() : amounts.get(0))
        .build();
  }
}
