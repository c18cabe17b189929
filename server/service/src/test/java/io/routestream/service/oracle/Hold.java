package io.routestream.service.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.v1.Problem;
import io.routestream.v1.Shipment;
import io.routestream.v1.Stop;
import io.routestream.v1.Visit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What is really on board of one vehicle, in one load dimension. */
final class Hold {
  private final boolean interchangeable;

  /** Each stop's goods, whether the stop is still wanted or not. */
  private final Map<String, Double> goods = new HashMap<>();

  private final Map<String, Double> shipments = new HashMap<>();
  private double stock;
  private double pickups;

  Hold(boolean interchangeable) {
    this.interchangeable = interchangeable;
  }

  Hold copy() {
    Hold copy = new Hold(interchangeable);
    copy.goods.putAll(goods);
    copy.shipments.putAll(shipments);
    copy.stock = stock;
    copy.pickups = pickups;
    return copy;
  }

  boolean has(String stop) {
    return goods.containsKey(stop) || shipments.containsKey(stop);
  }

  double load() {
    return stock
        + pickups
        + Stream.concat(goods.values().stream(), shipments.values().stream())
            .mapToDouble(amount -> amount)
            .sum();
  }

  /** Unloads what nobody waits for, and loads for the stops up to the next reload. */
  void beginTrip(List<Visit> ahead, Map<String, Stop> stops) {
    goods.keySet().retainAll(stops.keySet());
    stock = 0;
    pickups = 0;
    for (Visit visit : ahead.stream().takeWhile(v -> v.getReloadPlaceId().isEmpty()).toList()) {
      Stop stop = stops.get(visit.getStopId());
      if (stop == null || stop.getDemandCount() == 0) {
        continue;
      }
      if (interchangeable) {
        stock += stop.getDemand(0);
      } else {
        goods.putIfAbsent(stop.getId(), stop.getDemand(0));
      }
    }
  }

  void serve(Stop stop, Problem problem) {
    if (stop.getDemandCount() > 0 && interchangeable) {
      stock -= stop.getDemand(0);
      assertThat(stock).as("the stock after %s", stop.getId()).isNotNegative();
    } else if (stop.getDemandCount() > 0) {
      assertThat(goods.remove(stop.getId()))
          .as("the goods of %s", stop.getId())
          .isEqualTo(stop.getDemand(0));
    }
    pickups += stop.getPickupCount() > 0 ? stop.getPickup(0) : 0;
    for (Shipment shipment : problem.getShipmentsList()) {
      if (shipment.getPickupStopId().equals(stop.getId())) {
        shipments.put(shipment.getDeliveryStopId(), shipment.getAmount(0));
      } else if (shipment.getDeliveryStopId().equals(stop.getId())) {
        assertThat(shipments.remove(stop.getId()))
            .as("the shipment to %s", stop.getId())
            .isNotNull();
      }
    }
  }
}
