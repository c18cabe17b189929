package io.routestream.service.request;

import static io.routestream.service.request.JsonRequests.faults;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.UnknownFieldSet;
import io.routestream.v1.SolveRequest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bad request is refused, with the path of each faulty field. */
class ValidationTest {
  /** Valid, and has every kind of number that a problem with coordinates can have. */
  private static final String ON_PLANE =
      """
      {problem: {depot: {x: 0, y: 0}, travel: {speed: 2},
        stops: [
          {id: a, location: {x: 3, y: 4}, demand: [6], pickup: [1], serviceTime: 5,
           timeWindows: [{start: 1, end: 90}], skills: [cold], penalty: 70},
          {id: b, location: {x: 6, y: 8}, demand: [7]}],
        vehicleTypes: [
          {id: van, count: 1, capacity: [10], start: {x: 1, y: 1}, end: {x: 2, y: 2},
           shift: {start: 2, end: 99}, skills: [keys, cold], fixedCost: 1, costPerDistance: 1,
           costPerTime: 1, maxStops: 5, maxDistance: 80, maxDuration: 80},
          {id: lorry}]},
       start: {lockedRoutes: [{vehicleType: van, vehicle: 1, visits: [{stopId: a}]}]},
       options: {targetCost: 5}}
      """;

  /** Valid, and has every part of a working day. */
  static final String WORKING_DAY =
      """
      {problem: {depot: {x: 0, y: 0},
        stops: [
          {id: a, name: Ann, location: {x: 3, y: 4}, setupTime: 1, priority: 2, releaseTime: 3,
           timesByCategory: [{category: big, setupTime: 2, serviceTime: 4}],
           softEnd: {time: 9, costPerTime: 1}},
          {id: b, location: {x: 6, y: 8}},
          {id: c, location: {x: 7, y: 9}}],
        shipments: [{pickupStopId: a, deliveryStopId: b, amount: [1]}],
        profiles: [{id: bike, travel: {speed: 2}}],
        reloadPlaces: [{id: yard, location: {x: 1, y: 1}, serviceTime: 5, timeWindows: [{end: 99}]}],
        objective: {balance: BALANCE_STOPS, balanceWeight: 3},
        vehicleTypes: [
          {id: van, count: 1, capacity: [10], vehicleNames: [Ada], profile: bike, speedFactor: 2,
           category: big, reloadPlaceIds: [yard], maxReloads: 1, costPerDrivingTime: 1,
           costPerServiceTime: 1, maxDrivingTime: 90, overtime: {time: 80, costPerTime: 2},
           breaks: [{id: lunch, duration: 5, timeWindows: [{start: 4, end: 60}], maxLoad: [4]}]}]}}
      """;

  private static final String ON_GLOBE =
      """
      {problem: {depot: {lat: 52, lng: 5}, capacity: [10], stops: [{location: {lat: 53, lng: 6}}]}}
      """;

  static final String BY_MATRIX =
      """
      {problem: {depot: {index: 0}, capacity: [10], stops: [{id: a, location: {index: 1}}],
        travel: {distances: {rows: [{values: [0, 3]}, {values: [4, 0]}]},
                 durations: {rows: [{values: [0, 5]}, {values: [6, 0]}]}}}}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id: b               | id: a                        | problem.stops[1].id: is also the id of the stop at index 0 (stop "a")
          id: lorry           | id: van                      | problem.vehicle_types[1].id: is also the id
          {x: 6, y: 8}        | {x: 6}                       | problem.stops[1].location: needs both x and y (stop "b")
          {x: 6, y: 8}        | {}                           | problem.stops[1].location: needs x and y
          {x: 6, y: 8}        | {lat: 6, lng: 8}             | problem.stops[1].location: has lat or lng in a problem that uses x and y
          {x: 6, y: 8}        | {index: 1}                   | problem.stops[1].location.index: needs a matrix
          [7]                 | [-7]                         | problem.stops[1].demand[0]: must not be negative, but is -7 (stop "b")
          [7]                 | [7, 1]                       | problem.stops[1].demand: needs one value per load dimension, 1, but has 2
          [7]                 | [1e15]                       | problem.stops: the amounts at index 0 need more than 15 digits
          end: 90             | end: 0.5                     | problem.stops[0].time_windows[0]: ends at 0.5, before its start 1
          [cold]              | [""]                         | problem.stops[0].skills[0]: must not be empty
          depot: {x: 0, y: 0},| capacity: [],                | problem.depot: is required
          depot:              | capacity: [10], depot:       | problem.capacity: cannot be given with vehicle_types
          id: lorry           | count: 0                     | problem.vehicle_types[1].count: must be at least 1, but is 0
          count: 1            | count: 2147483647            | problem.vehicle_types[0].count: must be at most 1000000
          maxStops: 5         | maxStops: -1                 | problem.vehicle_types[0].max_stops: must be at least 1
          maxStops: 5         | openStart: true              | problem.vehicle_types[0].open_start: cannot be given with start
          maxStops: 5         | openEnd: true                | problem.vehicle_types[0].open_end: cannot be given with end
          end: 99             | end: 1                       | problem.vehicle_types[0].shift: ends at 1, before its start 2 (vehicle type "van")
          speed: 2            | speed: 0                     | problem.travel.speed: must be at least 0.000001
          speed: 2            | metric: 99                   | problem.travel.metric: is 99, a value that this server does not know
          speed: 2            | rounding: 99                 | problem.travel.rounding: is 99
          {stopId: a}         | {stopId: z}                  | start.locked_routes[0]: the problem has no stop "z"
          {stopId: a}         | {stopId: a}, {stopId: a}     | start.locked_routes[0]: stop "a" is visited more than once
          {stopId: a}         | {stopId: a}, {stopId: b}     | start.locked_routes[0]: at the start, the load of 13 is above the capacity of 10
          vehicle: 1          | vehicle: 2                   | start.locked_routes[0]: vehicle 2 is not of vehicle type "van"
          vehicleType: van    | vehicleType: bus             | start.locked_routes[0]: the fleet has no vehicle type "bus"
          {stopId: a}]}       | {stopId: a}]}, {vehicle: 1, visits: [{stopId: b}]} | start.locked_routes[1]: there are more routes than the 1 of
          targetCost: 5       | algorithm: 99                | options.algorithm: is 99
          targetCost: 5       | tenureSweep: true            | options.tenure_sweep: needs the algorithm osman or combined
          targetCost: 5       | timeLimit: 0s                | options.time_limit: must be a valid duration above zero
          targetCost: 5       | stallLimit: -1s              | options.stall_limit: must be a valid duration above zero
          targetCost: 5       | iterationLimit: 0            | options.iteration_limit: must be at least 1
          targetCost: 5       | threads: -1                  | options.threads: must not be negative
          targetCost: 5       | threads: 2147483647          | options.threads: must be at most 1024
          """)
  void aFaultNamesItsFieldAndCause(String good, String bad, String fault) {
    assertThat(faults(JsonRequests.solve(ON_PLANE.replace(good, bad))))
        .singleElement()
        .asString()
        .startsWith(fault);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {index: 1}        | {index: 2}            | problem.stops[0].location.index: is 2, but the matrix has 2 rows
          {index: 1}        | {index: -1}           | problem.stops[0].location.index: is -1
          {index: 1}        | {x: 1, y: 1}          | problem.stops[0].location.index: is required
          [4, 0]            | [4]                   | problem.travel.distances.rows[1]: has 1 values, but the matrix has 2 rows
          [6, 0]            | [-6, 0]               | problem.travel.durations.rows[1].values[0]: must not be negative
          [6, 0]            | [NaN, 0]              | problem.travel.durations.rows[1].values[0]: must be a number
          [0, 5]}, {values: [6, 0] | [0]            | problem.travel.durations: has 1 rows, but distances has 2
          durations:        | speed: 1, durations:  | problem.travel.speed: cannot be given with durations
          durations:        | metric: 1, durations: | problem.travel.metric: does not apply to matrices
          durations:        | rounding: 2, durations: | problem.travel.rounding: does not apply to matrices
          """)
  void soDoesAFaultOfAMatrix(String good, String bad, String fault) {
    assertThat(faults(JsonRequests.solve(BY_MATRIX.replace(good, bad))))
        .singleElement()
        .asString()
        .startsWith(fault);
  }

  @Test
  void withoutIndexesTheMatrixNeedsARowForTheDepotAndEachStop() {
    SolveRequest.Builder request = JsonRequests.solve(BY_MATRIX.replaceAll("index: \\d", ""));
    assertThat(CheckedRequest.of(request.build()).problem().travel().distance(0, 1)).isEqualTo(4);

    request.getProblemBuilder().addStopsBuilder();

    assertThat(faults(request))
        .containsExactly(
            "problem.travel.distances: has 2 rows for 2 stops, but needs one for the depot and then each stop");
  }

  @Test
  void aSwappedLatitudeIsCaughtWhereItCanBe() {
    assertThat(faults(JsonRequests.solve(ON_GLOBE.replace("53", "153"))))
        .containsExactly(
            "problem.stops[0].location.lat: must be at most 90, but is 153 (stop \"1\")");
  }

  @Test
  void anEmptyRequestHasOneFault() {
    assertThat(faults(SolveRequest.newBuilder())).containsExactly("problem: is required");
  }

  /** Walks the messages, so that a field added later is tried too. */
  @ParameterizedTest
  @ValueSource(
      doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e300, -1e12})
  void everyNumberIsChecked(double bad) {
    List<String> tried = new ArrayList<>();
    for (String valid : List.of(ON_PLANE, ON_GLOBE, WORKING_DAY)) {
      SolveRequest.Builder request = JsonRequests.solve(valid);
      MessageWalk.messages(
          request,
          (path, message) -> {
            for (FieldDescriptor field : message.getAllFields().keySet()) {
              if (field.getType() == FieldDescriptor.Type.DOUBLE) {
                String name =
                    MessageWalk.join(path, field.getName()) + (field.isRepeated() ? "[0]" : "");
                Object good = message.getField(field);
                message.setField(field, field.isRepeated() ? List.of(bad) : bad);
                assertThat(faults(request)).as(name).anyMatch(f -> f.startsWith(name + ": must"));
                message.setField(field, good);
                tried.add(name);
              }
            }
          });
      CheckedRequest.of(request.build());
    }
    assertThat(tried).hasSizeGreaterThan(30);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ON_PLANE,
        BY_MATRIX,
        WORKING_DAY,
        "{problem: {depot: {x: 0, y: 0}, capacity: [1]}, options: {timeLimit: '1s', stallLimit: '1s'}}"
      })
  void aFieldOfANewerApiIsRefusedWhereverItCouldConstrainThePlan(String valid) {
    UnknownFieldSet newer =
        UnknownFieldSet.newBuilder()
            .addField(99, UnknownFieldSet.Field.newBuilder().addVarint(1).build())
            .build();
    SolveRequest.Builder request = JsonRequests.solve(valid);
    MessageWalk.messages(
        request,
        (path, message) -> {
          if (!path.startsWith("start.")) {
            message.setUnknownFields(newer);
            assertThat(faults(request))
                .singleElement()
                .asString()
                .startsWith(path + ": has field number 99");
            message.setUnknownFields(UnknownFieldSet.getDefaultInstance());
          }
        });
  }

  @Test
  void oneRefusalListsEveryFault() {
    SolveRequest.Builder request =
        JsonRequests.solve(
            """
            {problem: {stops: [{id: a, serviceTime: NaN}, {id: a, demand: [-1]}], travel: {
              distances: {rows: [{values: [0, 1, 1]}, {values: [1, 0]}, {values: [1, 1, 0]}]}}}}
            """);

    assertThat(faults(request))
        .containsExactly(
            "problem.stops[0].service_time: must be a number, but is NaN (stop \"a\")",
            "problem.stops[1].id: is also the id of the stop at index 0 (stop \"a\")",
            "problem.stops[1].demand[0]: must not be negative, but is -1 (stop \"a\")",
            "problem.vehicle_types: there are no vehicles: give vehicle_types or capacity",
            "problem.travel.distances.rows[1]: has 2 values, but the matrix has 3 rows");
  }

  @Test
  void anIdCannotActOnALogOrATerminal() {
    SolveRequest.Builder request = JsonRequests.solve(ON_PLANE);
    request
        .getProblemBuilder()
        .getStopsBuilder(1)
        .setId("\n\033[2J\"" + "x".repeat(200))
        .setServiceTime(-1);

    assertThat(assertThrows(InvalidRequest.class, () -> CheckedRequest.of(request.build())))
        .hasMessageEndingWith("(stop \"\\u{a}\\u{1b}[2J\\\"" + "x".repeat(24) + "...\")");
  }

  /** Visits a message and all that are set within it, each with its path. */
  private interface MessageWalk {
    void visit(String path, Message.Builder message);

    static void messages(Message.Builder root, MessageWalk walk) {
      walk.descend("", root);
    }

    static String join(String path, String name) {
      return path.isEmpty() ? name : path + "." + name;
    }

    private void descend(String path, Message.Builder message) {
      visit(path, message);
      for (FieldDescriptor field : message.getAllFields().keySet()) {
        if (field.getType() != FieldDescriptor.Type.MESSAGE) {
          continue;
        }
        String name = join(path, field.getName());
        if (field.isRepeated()) {
          for (int i = 0; i < message.getRepeatedFieldCount(field); i++) {
            descend(name + "[" + i + "]", message.getRepeatedFieldBuilder(field, i));
          }
        } else {
          descend(name, message.getFieldBuilder(field));
        }
      }
    }
  }
}
