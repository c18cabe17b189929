package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.Break;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** VROOM's tasks and vehicles, from the file to the reply. */
class VroomDayTest extends VroomFixtures {
  static final String DAY =
      """
      'vehicles': [{'id': 1, 'description': 'Van', 'start_index': 0, 'end_index': 0, 'capacity': [9],
        'time_window': [0, 2000],
        'breaks': [{'id': 5, 'description': 'Tea', 'service': 60, 'time_windows': [[50, 50]]}]}],
      'jobs': [{'id': 5, 'location_index': 1, 'delivery': [2], 'priority': 3, 'setup': 7,
        'time_windows': [[160, 160]]}],
      'shipments': [{'amount': [8], 'priority': 10,
        'pickup': {'id': 5, 'location_index': 3, 'service': 20, 'description': 'Mill'},
        'delivery': {'id': 5, 'location_index': 2}}]""";

  private static final String TWO_SHIFTS =
      """
      'vehicles': [{'id': 7, 'start_index': 0, 'end_index': 0, 'time_window': [0, 1000]},
                   {'id': 7, 'start_index': 0, 'end_index': 0, 'time_window': [5000, 6000]}],
      'jobs': [{'id': 1, 'location_index': 1, 'time_windows': [[0, 900]]},
               {'id': 2, 'location_index': 2, 'time_windows': [[5000, 5900]]}]""";

  @Test
  void jobsPickupsDeliveriesAndBreaksMayShareAnId() {
    JsonObject reply = reply(DAY);
    assertThat(steps(reply, "type", "id", "description", "arrival", "duration", "load"))
        .containsExactly(
            "start 0 0 [2]",
            "break 5 Tea 50 50 [2]",
            "job 5 160 100 [0]",
            "pickup 5 Mill 367 300 [8]",
            "delivery 5 487 400 [0]",
            "end 687 600 [0]");
    JsonObject totals = route(reply, 0).deepCopy();
    totals.remove("steps");
    assertThat(totals)
        .isEqualTo(
            json(
                """
                {'vehicle': 1, 'description': 'Van', 'cost': 600, 'setup': 7, 'service': 80,
                 'duration': 600, 'waiting_time': 0, 'priority': 23, 'delivery': [10],
                 'amount': [10], 'pickup': [8], 'violations': []}"""));
  }

  @ParameterizedTest
  @EnumSource(names = {"SOL", "JSON", "CSV", "VROOM"})
  void theDayReadsBack(PlanFormat format) {
    ProblemFile file = vroom(DAY);
    Plan plan = evaluate(file, "Route #1: 1 2 3").getPlan();
    assertThat(evaluate(file, write(file, plan, format)).getPlan()).isEqualTo(plan);
  }

  @Test
  void aShipmentsPriorityCountsAtBothEnds() {
    JsonObject reply =
        reply(
            """
            'vehicles': [{'id': 1, 'start_index': 0, 'max_tasks': 2}],
            'jobs': [{'id': 1, 'location_index': 1, 'priority': 15}],
            'shipments': [{'priority': 10, 'pickup': {'id': 2, 'location_index': 2},
                           'delivery': {'id': 3, 'location_index': 3}}]""");
    assertThat(summary(reply, "priority")).isEqualTo(20);
    assertThat(reply.get("unassigned"))
        .isEqualTo(json("[{'type':'job','id':1,'location_index':1}]"));
  }

  @Test
  void onePriorityThroughoutIsReportedButNotSent() {
    ProblemFile file =
        vroom(
            "'vehicles':[{'id':1,'start_index':0}],'jobs':[{'id':1,'location_index':1,'priority':4}]");
    assertThat(file.request().getProblem().getStops(0).getPriority()).isZero();
    assertThat(summary(reply(file, solve(file)), "priority")).isEqualTo(4);
  }

  @Test
  void setupIsPaidOnceAtAPlaceAndTimesGoByVehicleType() {
    ProblemFile file =
        vroom(
            """
            'vehicles': [{'id': 1, 'start_index': 0, 'type': 'slow', 'costs': {'per_task_hour': 7200}},
                         {'id': 2, 'start_index': 0}],
            'jobs': [{'id': 1, 'location_index': 1, 'setup': 10, 'setup_per_type': {'slow': 30}},
                     {'id': 2, 'location_index': 1, 'setup': 10, 'service': 5,
                      'service_per_type': {'slow': 8, 'type 2': 99}}]""");
    JsonObject slow = reply(file, evaluate(file, "Route #1: 1 2").getPlan());
    assertThat(steps(slow, "setup", "service")).containsExactly("0 0", "30 0", "0 8", "0 0");
    assertThat(summary(slow, "cost")).isEqualTo(100 + 2 * 38);
    assertThat(steps(reply(file, evaluate(file, "Route #2: 1 2").getPlan()), "setup", "service"))
        .containsExactly("0 0", "10 0", "0 5", "0 0");
  }

  @Test
  void anOpenRouteStartsAtItsFirstTask() {
    assertThat(
            steps(
                reply("'vehicles':[{'id':1,'end_index':0}],'jobs':[{'id':1,'location_index':2}]"),
                "type",
                "location_index",
                "arrival"))
        .containsExactly("start 2 0", "job 2 0", "end 0 200");
  }

  @Test
  void breaksAreTakenInTheOrderOfTheirWindows() {
    String breaks =
        "[{'id':1},{'id':2,'time_windows':[[90,99]]},{'id':3,'time_windows':[[95,99],[0,9]]}]";
    Problem problem =
        vroom("'vehicles':[{'id':1,'start_index':0,'breaks':" + breaks + "}]")
            .request()
            .getProblem();
    assertThat(problem.getVehicleTypes(0).getBreaksList())
        .extracting(Break::getId)
        .containsExactly("3", "1", "2");
  }

  @Test
  void aVehicleWithMaxTasksZeroStaysHome() {
    JsonObject reply =
        reply(
            """
            'vehicles': [{'id': 1, 'start_index': 1, 'max_tasks': 0},
                         {'id': 2, 'start_index': 3, 'max_tasks': 4294967295}],
            'jobs': [{'id': 1, 'location_index': 1}]""");
    assertThat(route(reply, 0).get("vehicle").getAsInt()).isEqualTo(2);
  }

  @Test
  void oneVehicleMayWorkTwoShiftsUnderOneId() {
    JsonObject reply = reply(TWO_SHIFTS);
    assertThat(summary(reply, "cost")).isEqualTo(600);
    assertThat(reply.getAsJsonArray("routes"))
        .extracting(route -> route.getAsJsonObject().get("vehicle").getAsInt())
        .containsExactly(7, 7);
  }

  @ParameterizedTest
  @EnumSource(names = {"CSV", "VROOM"})
  void aRouteOfARepeatedIdReadsBackOnItsOwnShift(PlanFormat format) {
    ProblemFile file = vroom(TWO_SHIFTS);
    for (String sol : List.of("Route #2: 2", "Route #1: 1\nRoute #2: 2")) {
      Plan plan = evaluate(file, sol).getPlan();
      assertThat(evaluate(file, write(file, plan, format)).getPlan()).isEqualTo(plan);
    }
  }

  @Test
  void aThirdCoordinateAndAnIdWithADecimalPointAreAccepted() {
    Stop stop =
        problem(
                """
                {"vehicles": [{"id": 1.0, "start": [5, 52, 3]}],
                 "jobs": [{"id": 11.0, "location": [5.1, 52.2, 40]}]}""")
            .getStops(0);
    assertThat(stop.getId()).isEqualTo("11");
    assertThat(stop.getLocation().getLat()).isEqualTo(52.2);
  }

  @Test
  void aCallersOwnKeysGetOneNote() {
    ProblemFile file =
        vroom(
            """
            'meta': {'run': 1}, 'vehicles': [{'id': 1, 'start_index': 0, 'driver': 'Kim'}],
            'jobs': [{'id': 1, 'location_index': 1, 'client_id': 4, 'type': 'parcel'},
                     {'id': 2, 'location_index': 2, 'client_id': 5}]""");
    assertThat(file.notes())
        .containsExactly(
            "Keys that VROOM does not read were ignored: \"meta\", \"vehicles[].driver\","
                + " \"jobs[].client_id\", \"jobs[].type\".");
  }

  @Test
  void theCostOfUnevenRoutesIsNoPartOfVroomsCost() {
    ProblemFile file = read(request(TWO_SHIFTS), "--balance=duration");
    Plan plan = evaluate(file, "Route #1: 1\nRoute #2: 2").getPlan();
    assertThat(plan.getCost()).isGreaterThan(601);
    assertThat(summary(reply(file, plan), "cost")).isEqualTo(600);
  }
}
