package io.routestream.roads.map;

import static com.graphhopper.json.Statement.If;
import static com.graphhopper.json.Statement.Op.LIMIT;
import static com.graphhopper.json.Statement.Op.MULTIPLY;

import com.graphhopper.config.Profile;
import com.graphhopper.util.CustomModel;
import com.graphhopper.util.TurnCostsConfig;
import io.routestream.roads.RoadVehicle;
import java.util.List;

/**
 * Which roads a vehicle takes and how fast, in GraphHopper's terms.
 *
 * @param encodedValues the properties of a road that the model reads
 * @param ignoredHighways the kinds of way that are not imported at all
 * @param restrictionTags the vehicle's names in turn restrictions, the narrowest first; with none,
 *     it may take any turn
 */
record VehicleProfile(
    String name,
    CustomModel model,
    String encodedValues,
    List<String> ignoredHighways,
    List<String> restrictionTags) {

  /** Turning round between two stops is shunned like a detour of so many seconds. */
  private static final int U_TURN_SECONDS = 60;

  /** A way that is a kilometre longer has to save this many seconds. */
  private static final double SECONDS_PER_KILOMETRE = 30;

  private static final String MOTOR_VALUES = "car_access, car_average_speed, road_access";
  private static final List<String> NOT_FOR_MOTORS =
      List.of("footway", "cycleway", "path", "steps", "bridleway", "construction");

  static VehicleProfile of(RoadVehicle vehicle) {
    return switch (vehicle) {
      case CAR ->
          new VehicleProfile(
              vehicle.word(),
              motorVehicle().addToSpeed(If("true", LIMIT, "car_average_speed")),
              MOTOR_VALUES,
              NOT_FOR_MOTORS,
              List.of("motorcar", "motor_vehicle"));
      case TRUCK ->
          new VehicleProfile(
              vehicle.word(),
              truck(),
              MOTOR_VALUES + ", hgv, max_height, max_width, max_weight, max_weight_except",
              NOT_FOR_MOTORS,
              List.of("hgv", "motorcar", "motor_vehicle"));
      case BICYCLE ->
          new VehicleProfile(
              vehicle.word(),
              bicycle(),
              "bike_access, bike_average_speed, bike_priority, mtb_rating, hike_rating",
              List.of("steps", "construction"),
              List.of("bicycle"));
    };
  }

  VehicleProfile turningFreely() {
    return new VehicleProfile(name, model, encodedValues, ignoredHighways, List.of());
  }

  Profile toProfile() {
    Profile profile = new Profile(name).setCustomModel(model);
    return restrictionTags.isEmpty()
        ? profile
        : profile.setTurnCostsConfig(new TurnCostsConfig(restrictionTags, U_TURN_SECONDS));
  }

  /** Roads for residents and deliveries are open, but ten times as dear to a vehicle passing by. */
  private static CustomModel motorVehicle() {
    return new CustomModel()
        .setDistanceInfluence(SECONDS_PER_KILOMETRE)
        .addToPriority(If("!car_access", MULTIPLY, "0"))
        .addToPriority(
            If("road_access == DESTINATION || road_access == DELIVERY", MULTIPLY, "0.1"));
  }

  /** It weighs 18 t, and is 3.8 m high and 2.55 m wide. */
  private static CustomModel truck() {
    return motorVehicle()
        .addToPriority(If("hgv == NO || max_height < 3.8 || max_width < 2.55", MULTIPLY, "0"))
        .addToPriority(If("max_weight < 18 && max_weight_except == MISSING", MULTIPLY, "0"))
        .addToPriority(
            If("hgv == DESTINATION || hgv == DELIVERY || max_weight < 18", MULTIPLY, "0.1"))
        .addToSpeed(If("true", LIMIT, "car_average_speed * 0.9"))
        .addToSpeed(If("true", LIMIT, "80"));
  }

  /** It is loaded, so it keeps off steps and mountain trails. */
  private static CustomModel bicycle() {
    return new CustomModel()
        .addToPriority(If("true", MULTIPLY, "bike_priority"))
        .addToPriority(If("!bike_access || mtb_rating > 1 || hike_rating > 1", MULTIPLY, "0"))
        .addToSpeed(If("true", LIMIT, "bike_average_speed"));
  }
}
