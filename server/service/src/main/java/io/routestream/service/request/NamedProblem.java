package io.routestream.service.request;

import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadWork;
import io.routestream.solver.model.Problem;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The solver's problem, with what it takes to speak of it in the caller's names and units.
 *
 * @param breaks for each vehicle type
 * @param vehicles those that are types of their own, which come last among the types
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
    List<KnownVehicle> vehicles,
    List<LoadScale> scales,
    boolean interchangeableGoods,
    boolean shortCuts,
    Waypoints waypoints,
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
        travel.applyTo(model),
        stops,
        reloadPlaces,
        breaks,
        fleet,
        vehicles,
        scales,
        interchangeableGoods,
        true,
        waypoints,
        null,
        travel);
  }

  /** Such as {@code stop "a"} or {@code reload place "yard"}. */
  String mention(int activity) {
    if (model.isStop(activity) && model.stops().get(activity).isAnchor()) {
      return "what is locked";
    }
    return model.isStop(activity)
        ? stops.mention(activity)
        : reloadPlaces.mention(activity - model.stopCount());
  }

  /** Null unless the type is one known vehicle. */
  @Nullable KnownVehicle vehicle(int type) {
    int position = type - (fleet.typeCount() - vehicles.size());
    return position < 0 ? null : vehicles.get(position);
  }

  /** Such as {@code vehicle type "van"} or {@code vehicle 3}. */
  String mentionType(int type) {
    KnownVehicle vehicle = vehicle(type);
    return vehicle == null ? fleet.ids().mention(type) : vehicle.mention();
  }

  /** For a type that can serve nothing more. */
  String whyNotInService(int type) {
    KnownVehicle vehicle = vehicle(type);
    if (vehicle == null) {
      return mentionType(type) + " has no vehicle to spare";
    }
    return vehicle.mention()
        + (vehicle.outOfService()
            ? " is out of service"
            : " can serve nothing more within its limits");
  }

  /** A load as the caller would give it, from its units in each dimension. */
  List<Double> amounts(IntToLongFunction units) {
    return IntStream.range(0, scales.size())
        .mapToObj(d -> scales.get(d).amount((double) units.applyAsLong(d)))
        .toList();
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
