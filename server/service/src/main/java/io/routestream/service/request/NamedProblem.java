package io.routestream.service.request;

import io.routestream.solver.model.Problem;
import java.util.List;

/**
 * The solver's problem, with what it takes to speak of it in the caller's names and units.
 *
 * @param breaks for each vehicle type
 * @param scales one for each load dimension that the caller gave, which may be none
 * @param shortCuts whether a way through other stops may beat the direct arc
 */
record NamedProblem(
    Problem model,
    Ids stops,
    Ids reloadPlaces,
    List<Ids> breaks,
    VehicleNumbers fleet,
    List<LoadScale> scales,
    boolean shortCuts) {
  /** Such as {@code stop "a"} or {@code reload place "yard"}. */
  String mention(int activity) {
    return model.isStop(activity)
        ? stops.mention(activity)
        : reloadPlaces.mention(activity - model.stopCount());
  }

  /** So many units of a load dimension, as the caller would write them. */
  String amount(double units, int dimension) {
    return Text.number(scales.get(dimension).amount(units));
  }

  /** Names a load dimension where there are several, with a space before it. */
  String inDimension(int dimension) {
    return scales.size() > 1 ? " in dimension " + (dimension + 1) : "";
  }

  /** Such as {@code 12 is above the capacity of 10}. */
  String overload(double load, String limitName, double limit, int dimension) {
    return "%s%s is above %s of %s"
        .formatted(
            amount(load, dimension), inDimension(dimension), limitName, amount(limit, dimension));
  }
}
