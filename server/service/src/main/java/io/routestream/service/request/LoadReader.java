package io.routestream.service.request;

import io.routestream.solver.model.Amounts;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.Start;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.Visit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Reads amounts and their limits, once it has found a scale for each dimension. */
final class LoadReader {
  private static final int MOST_DIMENSIONS = 16;

  private final int dimensions;
  private final List<LoadScale> scales = new ArrayList<>();

  /** The loads in a start may hold amounts that the problem no longer has. */
  LoadReader(Field field, Problem problem, Start start) {
    List<List<Double>> capacities = new ArrayList<>();
    addGiven(capacities, problem.getCapacityList());
    problem.getVehicleTypesList().forEach(type -> addGiven(capacities, type.getCapacityList()));
    problem.getVehicleTypesList().stream()
        .flatMap(type -> type.getBreaksList().stream())
        .forEach(pause -> addGiven(capacities, pause.getMaxLoadList()));
    List<List<Double>> amounts = new ArrayList<>();
    for (Stop stop : problem.getStopsList()) {
      addGiven(amounts, stop.getDemandList());
      addGiven(amounts, stop.getPickupList());
    }
    problem.getShipmentsList().forEach(shipment -> addGiven(amounts, shipment.getAmountList()));
    List<List<Double>> model = capacities.isEmpty() ? amounts : capacities;
    dimensions = model.isEmpty() ? 0 : model.get(0).size();
    if (start.hasNow()) {
      loadsIn(start).filter(LoadReader::hasFraction).distinct().forEach(amounts::add);
    }
    for (int d = 0; d < Math.min(dimensions, MOST_DIMENSIONS); d++) {
      scales.add(
          LoadScale.of(column(amounts, d, Range.AMOUNT), column(capacities, d, Range.LIMIT)));
      if (!scales.get(d).faithful()) {
        field
            .get("stops")
            .fault("the amounts at index " + d + " need more than 15 digits to be summed exactly");
      }
    }
  }

  /** One for each dimension; none if the problem speaks of no loads. */
  List<LoadScale> scales() {
    return scales;
  }

  Amounts amounts(Field field, List<Double> given) {
    if (given.isEmpty()) {
      return Amounts.NONE;
    }
    long[] units = new long[scales.size()];
    for (int d = 0, readable = readable(field, given); d < readable; d++) {
      units[d] = scales.get(d).amountUnits(field.at(d).number(given.get(d), Range.AMOUNT));
    }
    return Amounts.of(units);
  }

  Amounts capacity(Field field, List<Double> given) {
    long[] units = new long[Math.max(1, scales.size())];
    Arrays.fill(units, Amounts.UNLIMITED);
    for (int d = 0, readable = readable(field, given); d < readable; d++) {
      units[d] = scales.get(d).capacityUnits(field.at(d).number(given.get(d), Range.LIMIT));
    }
    return Amounts.of(units);
  }

  private int readable(Field field, List<Double> given) {
    int size = given.size();
    if (size > MOST_DIMENSIONS) {
      field.atMost(MOST_DIMENSIONS, given);
    } else if (size > 0 && size != dimensions) {
      field.fault(() -> "needs one value per load dimension, " + dimensions + ", but has " + size);
    }
    return Math.min(size, scales.size());
  }

  private static Stream<List<Double>> loadsIn(Start start) {
    Stream<Route> routes =
        Stream.concat(
            start.getPlan().getRoutesList().stream(), start.getLockedRoutesList().stream());
    return Stream.concat(
        Stream.concat(start.getPlan().getVehiclesList().stream(), start.getVehiclesList().stream())
            .map(VehicleStatus::getLoadList),
        routes.flatMap(
            route ->
                Stream.concat(
                    Stream.of(route.getStartLoadList()),
                    route.getVisitsList().stream().map(Visit::getLoadList))));
  }

  private static boolean hasFraction(List<Double> load) {
    return load.stream().anyMatch(amount -> amount != Math.rint(amount));
  }

  private static void addGiven(List<List<Double>> lists, List<Double> list) {
    if (!list.isEmpty()) {
      lists.add(list);
    }
  }

  /** The sound values of one dimension. The others are refused where they are read. */
  private static double[] column(List<List<Double>> lists, int dimension, Range range) {
    return lists.stream()
        .filter(list -> dimension < list.size())
        .mapToDouble(list -> list.get(dimension))
        .filter(range::holds)
        .toArray();
  }
}
