package io.routestream.service.request;

import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.SoftEnd;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.StopTimes;
import io.routestream.v1.CategoryTimes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads the stops, and the shipments that pair them. */
final class StopReader {
  private static final int MOST_CATEGORIES = 256;

  /** Among so many stops, equal ones share an object, which saves memory and cache misses. */
  private static final int MANY_STOPS = 20_000;

  private static final int MOST_SHARED_KINDS = 2000;

  private final Places places;
  private final LoadReader loads;
  private final Ids ids = new Ids("stop");

  StopReader(Places places, LoadReader loads) {
    this.places = places;
    this.loads = loads;
  }

  Ids ids() {
    return ids;
  }

  List<Stop> readStops(Field list, List<io.routestream.v1.Stop> given) {
    List<Stop> stops = new ArrayList<>(given.size());
    Map<Stop, Stop> kinds = new HashMap<>();
    for (io.routestream.v1.Stop stop : given) {
      Stop read = readStop(ids.add(list, stop.getId()), stop);
      boolean sharing = given.size() >= MANY_STOPS && kinds.size() < MOST_SHARED_KINDS;
      stops.add(sharing ? kinds.computeIfAbsent(read, Function.identity()) : read);
    }
    return stops;
  }

  /** Leaves out those with a faulty stop, so that no stop is in two. */
  List<Shipment> readShipments(
      Field list, List<io.routestream.v1.Shipment> given, List<Stop> stops) {
    List<Shipment> shipments = new ArrayList<>();
    Map<Integer, Integer> shipmentOfStop = new HashMap<>();
    for (int i = 0; i < given.size(); i++) {
      Field at = list.at(i);
      io.routestream.v1.Shipment shipment = given.get(i);
      at.refuseUnknownFields(shipment);
      int pickup = claim(at.get("pickup_stop_id"), shipment.getPickupStopId(), i, shipmentOfStop);
      int delivery =
          claim(at.get("delivery_stop_id"), shipment.getDeliveryStopId(), i, shipmentOfStop);
      Amounts amount = loads.amounts(at.get("amount"), shipment.getAmountList());
      if (pickup == Ids.UNKNOWN || delivery == Ids.UNKNOWN) {
        continue;
      }
      if (stops.get(pickup).required() != stops.get(delivery).required()) {
        at.fault(
            () ->
                "needs a penalty on both %s and %s, or on neither"
                    .formatted(ids.mention(pickup), ids.mention(delivery)));
      }
      shipments.add(new Shipment(pickup, delivery, amount));
    }
    return shipments;
  }

  private int claim(Field field, String id, int shipment, Map<Integer, Integer> shipmentOfStop) {
    int stop = ids.refer(field, id);
    Integer earlier = stop == Ids.UNKNOWN ? null : shipmentOfStop.putIfAbsent(stop, shipment);
    if (earlier == null) {
      return stop;
    }
    String whose =
        earlier == shipment
            ? " is the pickup too"
            : " is already in the shipment at index " + earlier;
    field.fault(() -> ids.mention(stop) + whose);
    return Ids.UNKNOWN;
  }

  private Stop readStop(Field at, io.routestream.v1.Stop stop) {
    at.refuseUnknownFields(stop);
    places.addStop(at.get("location"), stop.getLocation());
    Ids.checkLength(at.get("name"), stop.getName());
    if (stop.getPriority() > 0 && stop.hasPenalty()) {
      at.get("priority").fault("cannot be given with penalty");
    }
    return new Stop(
        loads.amounts(at.get("demand"), stop.getDemandList()),
        loads.amounts(at.get("pickup"), stop.getPickupList()),
        readTimes(at, stop),
        WindowReader.readAll(at.get("time_windows"), stop.getTimeWindowsList()),
        SkillReader.read(at.get("skills"), stop.getSkillsList()),
        stop.hasPenalty() ? at.get("penalty").number(stop.getPenalty(), Range.COST) : Stop.REQUIRED,
        (int) at.get("priority").number(stop.getPriority(), Range.PRIORITY),
        at.get("release_time").number(stop.getReleaseTime(), Range.TIME),
        stop.hasSoftEnd()
            ? WindowReader.read(at.get("soft_end"), stop.getSoftEnd())
            : SoftEnd.NONE);
  }

  private static StopTimes readTimes(Field at, io.routestream.v1.Stop stop) {
    double service = at.get("service_time").number(stop.getServiceTime(), Range.TIME);
    double setup = at.get("setup_time").number(stop.getSetupTime(), Range.TIME);
    if (stop.getTimesByCategoryCount() == 0) {
      return StopTimes.of(setup, service);
    }
    Field list = at.get("times_by_category");
    Map<String, StopTimes> byCategory = new HashMap<>();
    List<CategoryTimes> given = list.atMost(MOST_CATEGORIES, stop.getTimesByCategoryList());
    for (int i = 0; i < given.size(); i++) {
      Field entry = list.at(i);
      CategoryTimes times = given.get(i);
      entry.refuseUnknownFields(times);
      Ids.checkName(entry.get("category"), times.getCategory());
      StopTimes read =
          StopTimes.of(
              times.hasSetupTime()
                  ? entry.get("setup_time").number(times.getSetupTime(), Range.TIME)
                  : setup,
              times.hasServiceTime()
                  ? entry.get("service_time").number(times.getServiceTime(), Range.TIME)
                  : service);
      if (byCategory.put(times.getCategory(), read) != null) {
        entry.get("category").fault(() -> Text.quote(times.getCategory()) + " is given twice");
      }
    }
    return new StopTimes(setup, service, Map.copyOf(byCategory));
  }
}
