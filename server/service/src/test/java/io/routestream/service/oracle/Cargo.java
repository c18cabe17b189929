package io.routestream.service.oracle;

import io.routestream.v1.Shipment;
import io.routestream.v1.Stop;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** What is on board along a route, summed as decimals. */
final class Cargo {
  private final List<Activity> activities;
  private final Map<String, Shipment> shipments;
  private final Map<Integer, List<BigDecimal>> loads = new HashMap<>();

  /** {@code shipments} has each by the ids of both its stops. */
  Cargo(List<Activity> activities, Map<String, Shipment> shipments) {
    this.activities = activities;
    this.shipments = shipments;
  }

  /** The load at the start, and then after each activity. */
  List<BigDecimal> loads(int dimension) {
    return loads.computeIfAbsent(dimension, this::sum);
  }

  boolean within(List<Double> limits, int leg) {
    return IntStream.range(0, limits.size())
        .allMatch(d -> loads(d).get(leg).compareTo(BigDecimal.valueOf(limits.get(d))) <= 0);
  }

  boolean shipmentsAreWhole() {
    Set<String> awaited = new HashSet<>();
    for (Activity activity : activities) {
      Shipment shipment = shipments.get(activity.name());
      if (shipment != null && shipment.getPickupStopId().equals(activity.name())) {
        awaited.add(shipment.getDeliveryStopId());
      } else if (shipment != null && !awaited.remove(activity.name())) {
        return false;
      }
    }
    return awaited.isEmpty();
  }

  private List<BigDecimal> sum(int d) {
    BigDecimal own = demandsOfTrip(0, d);
    BigDecimal shipped = BigDecimal.ZERO;
    List<BigDecimal> sums = new ArrayList<>(List.of(own));
    for (int i = 0; i < activities.size(); i++) {
      Stop stop = activities.get(i).stop();
      own =
          stop == null
              ? demandsOfTrip(i + 1, d)
              : own.subtract(amount(stop.getDemandList(), d)).add(amount(stop.getPickupList(), d));
      Shipment shipment = shipments.get(activities.get(i).name());
      if (shipment != null) {
        BigDecimal amount = amount(shipment.getAmountList(), d);
        shipped =
            shipped.add(shipment.getPickupStopId().equals(stop.getId()) ? amount : amount.negate());
      }
      sums.add(own.add(shipped));
    }
    return sums;
  }

  private BigDecimal demandsOfTrip(int from, int d) {
    return activities.subList(from, activities.size()).stream()
        .takeWhile(activity -> !activity.isReload())
        .map(activity -> amount(activity.stop().getDemandList(), d))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private static BigDecimal amount(List<Double> amounts, int dimension) {
    return amounts.isEmpty() ? BigDecimal.ZERO : BigDecimal.valueOf(amounts.get(dimension));
  }
}
