package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.rpc.BadRequest;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.RoadProfile;
import io.routestream.v1.Roads;
import io.routestream.v1.Route;
import io.routestream.v1.Rule;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Start;
import io.routestream.v1.Stop;
import io.routestream.v1.UnassignedReason;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.Update;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.Violation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Solving and checking on the example town. */
class TownRoadsTest {
  private static final TestServer SERVER = new TestServer();
  private static TestClient client;

  @BeforeAll
  static void start(@TempDir Path cache) {
    client =
        SERVER.start(
            "--map=../../examples/town.osm", "--map-profiles=car,truck", "--map-cache=" + cache);
  }

  @AfterAll
  static void stop() throws Exception {
    SERVER.awaitRest();
    SERVER.afterEach(null);
  }

  @Test
  void everyPlanFollowsTheRoadsAndIsAsLongAsItIsDrawn() {
    Problem.Builder problem = Requests.onRoads(40);
    problem.getTravelBuilder().getRoadsBuilder().setGeometry(true);

    List<Update> updates = solve(problem).all();

    List<Plan> plans = updates.stream().filter(Update::hasPlan).map(Update::getPlan).toList();
    for (Plan plan : plans) {
      assertThat(plan.getRoads().getAttribution()).contains("OpenStreetMap");
      assertThat(plan.getRoutesList()).hasSizeGreaterThan(3);
      for (Route route : plan.getRoutesList()) {
        assertThat(metres(route.getGeometry())).isCloseTo(route.getDistance(), withinPercentage(1));
      }
    }
    Plan last = plans.get(plans.size() - 1);
    EvaluateResponse checked = evaluate(problem, last);
    assertThat(checked.getPlan()).isEqualTo(last);
    assertThat(checked.getViolationsList()).isEmpty();
    assertThat(evaluate(problem.clearTravel(), last).getPlan().getDistance())
        .isLessThan(0.9 * last.getDistance());
  }

  @Test
  void aVehicleGoesOnFromWhereItIsOnTheRoads() {
    Problem.Builder problem = Requests.onRoads(12);
    problem.getTravelBuilder().getRoadsBuilder().setGeometry(true);
    Plan morning = solve(problem).last().getPlan();
    Route before = morning.getRoutes(0);
    Start.Builder start =
        Start.newBuilder().setPlan(morning).setNow(before.getVisits(0).getDeparture() + 1);
    VehicleStatus.Builder status = start.addVehiclesBuilder().setVehicle(before.getVehicle());
    status.getLocationBuilder().setLat(52.0921).setLng(5.08);
    EvaluateRequest.Builder request =
        EvaluateRequest.newBuilder().setProblem(problem).setPlan(morning);

    Route after =
        client.blocking().evaluate(request.setStart(start).build()).getPlan().getRoutes(0);

    assertThat(after.getVisits(0)).isEqualTo(before.getVisits(0));
    assertThat(after.getDistance()).isGreaterThan(before.getDistance());
    assertThat(metres(after.getGeometry())).isCloseTo(after.getDistance(), withinPercentage(1));
    status.getLocationBuilder().setLat(0).setLng(0);
    assertThatThrownBy(() -> client.blocking().evaluate(request.setStart(start).build()))
        .hasMessageContaining("start.vehicles[0].location: vehicle 1 is outside the map");
  }

  @Test
  void aLaterCheckSaysWhenItsDistancesAreNotThePlansOwn() {
    Problem.Builder problem = Requests.onRoads(10);
    Plan plan = solve(problem).last().getPlan();
    List<Stop> reversed = new ArrayList<>(problem.getStopsList());
    Collections.reverse(reversed);

    assertThat(plan.getRoutes(0).getGeometry()).isEmpty();
    assertThat(evaluate(problem.clearStops().addAllStops(reversed), plan).getWarningsList())
        .isEmpty();
    problem.getTravelBuilder().getRoadsBuilder().setProfile(RoadProfile.ROAD_PROFILE_TRUCK);
    assertThat(evaluate(problem, plan).getWarnings(0)).contains("other road distances");
    assertThat(evaluate(problem.clearTravel(), plan).getWarnings(0)).contains("checked without");
  }

  @Test
  void eachVehicleTypeDrivesItsOwnProfile() {
    Problem.Builder problem = Requests.onRoads(1).clearCapacity();
    problem.getStopsBuilder(0).getLocationBuilder().setLat(52.0921).setLng(5.08);
    problem.addVehicleTypesBuilder().setId("van");
    problem.addVehicleTypesBuilder().setId("lorry").setProfile("heavy");
    problem
        .addProfilesBuilder()
        .setId("heavy")
        .getTravelBuilder()
        .setRoads(Roads.newBuilder().setProfile(RoadProfile.ROAD_PROFILE_TRUCK));

    double overTheWeakBridge = evaluate(problem, visit("van", "0")).getPlan().getDistance();

    assertThat(evaluate(problem, visit("lorry", "0")).getPlan().getDistance())
        .isGreaterThan(overTheWeakBridge + 3000);
  }

  @Test
  void aStopOffTheRoadIsLeftOutWithItsReasonAndTakesItsShipmentAlong() {
    Problem.Builder problem = Requests.onRoads(5);
    problem.getStopsBuilder(0).getLocationBuilder().setLat(0).setLng(0);
    problem.getStopsBuilder(1).getLocationBuilder().setLat(52.14).setLng(5.19);
    problem.addShipmentsBuilder().setPickupStopId("2").setDeliveryStopId("1");
    problem.getTravelBuilder().getRoadsBuilder().setMaxSnapDistance(300).setGeometry(true);

    List<UnassignedStop> left = solve(problem).last().getPlan().getUnassignedList();

    assertThat(left)
        .extracting(UnassignedStop::getReason)
        .hasSize(3)
        .containsOnly(UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_OFF_ROAD);
    assertThat(left.get(0).getDescription()).isEqualTo("impossible, because it is outside the map");
    assertThat(left.get(2).getDescription())
        .matches(
            ".*stop \"1\" is \\d+ m from the nearest road for a car, and at most 300 m are .*");
    assertThat(evaluate(problem, visit("", "0")).getViolationsList())
        .extracting(Violation::getRule)
        .contains(Rule.RULE_PASSABLE);
  }

  @Test
  void aDepotOffTheRoadIsTheCallersFaultAndRaisesNoAlert() throws IOException {
    Problem.Builder problem = Requests.onRoads(3);
    problem.getDepotBuilder().setLat(5.1).setLng(52.1);

    Reader reader = solve(problem);

    assertThat(faults(reader))
        .containsExactly("problem.depot: latitude 5.1, longitude 52.1 is outside the map");
    assertThat(faults(client.watch(reader.id()))).isEqualTo(faults(reader));
    assertThat(SERVER.metric("routestream_solves_ended_total{reason=\"failed\"}")).isZero();
    assertThat(SERVER.metric("routestream_solves_ended_total{reason=\"refused\"}")).isPositive();
  }

  @Test
  void aRevisionIsJudgedOnTheRoadsBeforeItIsTaken() {
    Reader reader = client.solve(Requests.lasting(600_000, Requests.onRoads(10).build()));
    reader.first(Update::hasPlan);
    Problem.Builder offMap = Requests.onRoads(12);
    offMap.getDepotBuilder().setLat(5.1).setLng(52.1);

    assertThatThrownBy(() -> client.revise(Requests.revision(reader.id(), 1, offMap.build())))
        .hasMessageContainingAll("INVALID_ARGUMENT", "outside the map");
    assertThat(client.get(reader.id()).getStopCount()).isEqualTo(10);

    client.revise(Requests.revision(reader.id(), 1, Requests.onRoads(12).build()));
    client.stop(reader.id());
    Plan last = reader.last().getPlan();
    assertThat(evaluate(Requests.onRoads(12), last).getPlan()).isEqualTo(last);
  }

  /** In a straight line the stop is 123 s away, but a truck has to go round by another bridge. */
  @Test
  void aLockIsJudgedOnTheRoads() throws IOException {
    Problem.Builder problem = Requests.onRoads(1);
    problem.getStopsBuilder(0).getLocationBuilder().setLat(52.0921).setLng(5.08);
    problem.getStopsBuilder(0).addTimeWindowsBuilder().setEnd(130);
    problem.getTravelBuilder().getRoadsBuilder().setProfile(RoadProfile.ROAD_PROFILE_TRUCK);
    SolveRequest.Builder request = Requests.lasting(10, problem.build());
    request.getStartBuilder().addAllLockedRoutes(visit("", "0").getRoutesList());

    assertThat(faults(client.solve(request))).singleElement().asString().startsWith("start.locked");
    request.getProblemBuilder().clearTravel();
    assertThat(client.solve(request).code()).isEqualTo(Status.Code.OK);
  }

  @Test
  void whatRoadsCannotHonourIsRefusedBeforeASolveBegins() throws IOException {
    Problem.Builder planar = Requests.problem(2).toBuilder();
    planar.getTravelBuilder().setSpeed(3).getRoadsBuilder().setMaxSnapDistance(9000);
    Reader crowded = solve(Requests.onRoads(10_000));

    assertThat(faults(solve(planar)))
        .containsExactlyInAnyOrder(
            "problem.travel.roads: needs lat and lng",
            "problem.travel.speed: cannot be given with roads; use a vehicle type's speed_factor",
            "problem.travel.roads.max_snap_distance: must be at most 5000, but is 9000");
    assertThat(faults(crowded).get(0)).contains("10001 distinct locations are more than the 10000");
    assertThat(crowded.soFar()).isEmpty();
  }

  @Test
  void aProfileThatWasNotLoadedIsNeverReplacedByAnother() {
    Problem.Builder problem = Requests.onRoads(2);
    problem.getTravelBuilder().getRoadsBuilder().setProfile(RoadProfile.ROAD_PROFILE_BICYCLE);

    assertThat(solve(problem).failure())
        .hasMessageStartingWith("FAILED_PRECONDITION")
        .hasMessageContaining("--map-profiles");
  }

  @Test
  void aRequestHasNoFieldInWhichToNameAFileOrAnAddress() {
    assertThat(Roads.getDescriptor().getFields())
        .extracting(FieldDescriptor::getJavaType)
        .containsOnly(
            FieldDescriptor.JavaType.ENUM,
            FieldDescriptor.JavaType.DOUBLE,
            FieldDescriptor.JavaType.BOOLEAN);
  }

  private static Reader solve(Problem.Builder problem) {
    return client.solve(Requests.lasting(150, problem.build()));
  }

  private static EvaluateResponse evaluate(Problem.Builder problem, Plan plan) {
    return client
        .blocking()
        .evaluate(EvaluateRequest.newBuilder().setProblem(problem).setPlan(plan).build());
  }

  private static Plan visit(String vehicleType, String stop) {
    Plan.Builder plan = Plan.newBuilder();
    plan.addRoutesBuilder().setVehicleType(vehicleType).addVisitsBuilder().setStopId(stop);
    return plan.build();
  }

  private static List<String> faults(Reader reader) throws IOException {
    assertThat(reader.code()).isEqualTo(Status.Code.INVALID_ARGUMENT);
    return StatusProto.fromThrowable(reader.failure())
        .getDetails(0)
        .unpack(BadRequest.class)
        .getFieldViolationsList()
        .stream()
        .map(fault -> fault.getField() + ": " + fault.getDescription())
        .toList();
  }

  /** The length of an encoded polyline in the town. */
  private static double metres(String polyline) {
    List<Integer> steps = new ArrayList<>();
    int bits = 0;
    int shift = 0;
    for (char letter : polyline.toCharArray()) {
      bits |= ((letter - 63) & 31) << shift;
      shift += 5;
      if (letter - 63 < 32) {
        steps.add(bits % 2 == 0 ? bits / 2 : -(bits + 1) / 2);
        bits = 0;
        shift = 0;
      }
    }
    double shrink = Math.cos(Math.toRadians(steps.get(0) / 1e5));
    double metres = 0;
    for (int i = 2; i < steps.size(); i += 2) {
      metres += 1.111949 * Math.hypot(steps.get(i), shrink * steps.get(i + 1));
    }
    return metres;
  }
}
