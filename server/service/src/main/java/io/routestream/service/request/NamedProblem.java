package io.routestream.service.request;

import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadWork;
import io.routestream.solver.model.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The solver's problem, with what it takes to speak of it in the caller's names and units.
 *
 * @param breaks for each vehicle type
 * @param scales one for each load dimension that the caller gave, which may be none
 * @param shortCuts whether a way through other stops may beat the direct arc
 * @param roadNeeds what the roads have yet to answer; until then the model has straight lines
 * @param roads what they have answered
 */
record NamedProblem(
    Problem model,
    Ids stops,
    Ids reloadPlaces,
    List<Ids> breaks,
    VehicleNumbers fleet,
    List<LoadScale> scales,
    boolean shortCuts,
    @Nullable RoadNeeds roadNeeds,
    @Nullable RoadTravel roads) {
  /**
   * The problem with its road distances, if it needs any.
   *
   * @throws InvalidRequest if a vehicle starts, ends or reloads off the road
   */
  NamedProblem onRoads(io.routestream.v1.Problem given, RoadNetwork network, RoadWork work) {
    if (roadNeeds == null) {
      return this;
    }
    RoadTravel travel = new RoadTravel(roadNeeds, network, work);
    Faults faults = new Faults();
    travel.refuseOffRoadDepots(new Field(faults).get("problem"), given, model);
    faults.throwIfAny();
    return new NamedProblem(
        travel.applyTo(model), stops, reloadPlaces, breaks, fleet, scales, true, null, travel);
  }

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
