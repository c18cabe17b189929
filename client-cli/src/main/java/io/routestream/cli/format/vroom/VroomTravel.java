package io.routestream.cli.format.vroom;

import io.routestream.cli.format.input.Decimals;
import io.routestream.cli.format.input.Times;
import io.routestream.cli.format.json.Json;
import io.routestream.v1.Matrix;
import io.routestream.v1.Travel;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts VROOM's costs in the API's terms. VROOM charges for driving time and for distance, and can
 * limit both; the API charges for and limits one measure of the way, its "distance". So that
 * measure is whichever blend of seconds and metres the fleet is charged by.
 */
final class VroomTravel {
  private static final double USUAL_METRES_PER_SECOND = 50_000.0 / Times.HOUR;
  private static final double RELATIVE_TOLERANCE = 1e-9;

  /** A vehicle's cost for a second of driving and for a metre. */
  private record Rates(double second, double metre) {
    static Rates of(Json vehicle) {
      Json costs = vehicle.get("costs");
      Fields.check(costs, "fixed per_hour per_km", "per_task_hour");
      return new Rates(
          Fields.number(costs, "per_hour", Times.HOUR) / Times.HOUR,
          Fields.number(costs, "per_km", 0) / 1000);
    }
  }

  private static final Rates SECONDS = new Rates(1, 0);
  private static final Rates METRES = new Rates(0, 1);

  private final Travel.Builder travel = Travel.newBuilder();
  private final List<String> notes = new ArrayList<>();
  private final boolean hasCostMatrix;
  private final @Nullable Matrix metres;

  /** How much of a second and of a metre make one unit of the measure. */
  private final Rates measure;

  VroomTravel(Json root, List<Json> vehicles) {
    String profile = shared(vehicles, "profile", "car");
    double factor = Decimals.parse(shared(vehicles, "speed_factor", "1"));
    if (!(factor > 0)) {
      throw vehicles.get(0).get("speed_factor").expected("a number above 0");
    }
    Json tables = root.get("matrices").get(profile);
    Fields.check(tables, "durations distances costs", "");
    Json durations = root.has("matrices") ? tables.get("durations") : root.get("matrix");
    hasCostMatrix = tables.has("costs");
    if (!durations.isPresent() && root.get("matrices").isEmpty()) {
      metres = null;
      measure = METRES;
      travel.setSpeed(USUAL_METRES_PER_SECOND * factor);
      notes.add(
          "VROOM would ask a road router here. Straight lines were used instead, driven at "
              + Decimals.rounded(travel.getSpeed() * Times.HOUR / 1000, 1)
              + " km/h.");
      return;
    }
    if (durations.isEmpty()) {
      throw durations.expected("a matrix");
    }
    Matrix seconds = blend(durations.matrix(), 1 / factor, null, 0);
    travel.setDurations(seconds);
    metres = tables.has("distances") ? matrix(tables.get("distances")) : null;
    measure = measureFor(Rates.of(vehicles.get(0)));
    if (hasCostMatrix) {
      travel.setDistances(matrix(tables.get("costs")));
    } else if (metres != null && measure.metre() > 0) {
      travel.setDistances(blend(metres, measure.metre(), seconds, measure.second()));
    }
  }

  private Rates measureFor(Rates first) {
    if (first.metre() == 0 || metres == null) {
      return SECONDS;
    }
    return first.second() == 0 ? METRES : first;
  }

  /** A setting of which the API has one for the whole fleet. */
  private static String shared(List<Json> vehicles, String name, String otherwise) {
    String first = null;
    for (Json vehicle : vehicles) {
      String value = vehicle.has(name) ? vehicle.get(name).text() : otherwise;
      if (first == null) {
        first = value;
      } else if (!value.equals(first) && Decimals.parse(value) != Decimals.parse(first)) {
        throw vehicle.get(name).fault("vehicles that differ in " + name + " are not supported");
      }
    }
    return first == null ? otherwise : first;
  }

  private Matrix matrix(Json json) {
    Matrix matrix = json.matrix();
    if (matrix.getRowsCount() != matrixSize()) {
      throw json.fault("has " + matrix.getRowsCount() + " rows, but durations has " + matrixSize());
    }
    return matrix;
  }

  /** A weighted sum of one or two matrices. The API's marks for impassable arcs are kept. */
  private static Matrix blend(Matrix a, double weightA, @Nullable Matrix b, double weightB) {
    if (weightA == 1 && weightB == 0) {
      return a;
    }
    Matrix.Builder sum = Matrix.newBuilder();
    for (int from = 0; from < a.getRowsCount(); from++) {
      Matrix.Row.Builder row = Matrix.Row.newBuilder();
      for (int to = 0; to < a.getRowsCount(); to++) {
        double other = b == null ? 0 : weigh(b.getRows(from).getValues(to), weightB);
        row.addValues(weigh(a.getRows(from).getValues(to), weightA) + other);
      }
      sum.addRows(row);
    }
    return sum.build();
  }

  private static double weigh(double entry, double weight) {
    boolean impassable = entry >= 1e12 || entry == Integer.MAX_VALUE || entry == 0xffff_ffffL;
    return impassable ? Double.POSITIVE_INFINITY : entry * weight;
  }

  Travel travel() {
    return travel.build();
  }

  List<String> notes() {
    return notes;
  }

  /** 0 without matrices. */
  int matrixSize() {
    return travel.getDurations().getRowsCount();
  }

  /** The file's distances, where the measure is something else. */
  @Nullable Matrix distancesForReports() {
    return measure.equals(METRES) && !hasCostMatrix ? null : metres;
  }

  /** Sets a vehicle's costs, and its limits on driving time and distance. */
  void setCosts(Json vehicle, VehicleType.Builder type) {
    Json costs = vehicle.get("costs");
    Rates rates = Rates.of(vehicle);
    type.setFixedCost(Fields.number(costs, "fixed", 0));
    if (matrixSize() == 0) {
      type.setCostPerDistance(rates.second() / travel.getSpeed() + rates.metre());
      limit(vehicle, "max_distance", 1, type);
      limit(vehicle, "max_travel_time", travel.getSpeed(), type);
      return;
    }
    if (hasCostMatrix && !rates.equals(SECONDS)) {
      throw costs.fault("per_hour and per_km cannot be used with a matrix of costs");
    }
    if (metres == null && rates.metre() > 0) {
      throw costs.get("per_km").fault("needs a matrix of distances");
    }
    double multiple = (rates.second() + rates.metre()) / (measure.second() + measure.metre());
    if (Math.abs(multiple * measure.metre() - rates.metre()) > RELATIVE_TOLERANCE * rates.metre()) {
      throw costs.fault(
          "vehicles that differ in the ratio of per_km to per_hour are not supported");
    }
    type.setCostPerDistance(multiple);
    limitIfMeasured(vehicle, "max_distance", METRES, "per_km", type);
    limitIfMeasured(vehicle, "max_travel_time", SECONDS, "per_hour", type);
  }

  private void limitIfMeasured(
      Json vehicle, String name, Rates needed, String rate, VehicleType.Builder type) {
    if (vehicle.has(name) && (hasCostMatrix || !measure.equals(needed))) {
      throw vehicle
          .get(name)
          .fault(
              "with matrices, this is supported only where travel is charged by "
                  + rate
                  + " alone");
    }
    limit(vehicle, name, 1, type);
  }

  private static void limit(Json vehicle, String name, double scale, VehicleType.Builder type) {
    if (vehicle.has(name)) {
      double limit = vehicle.get(name).number() * scale;
      type.setMaxDistance(type.hasMaxDistance() ? Math.min(limit, type.getMaxDistance()) : limit);
    }
  }
}
