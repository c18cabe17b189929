package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.BadInput;
import io.routestream.formats.vroom.PlanReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanModeTest extends VroomFixtures {
  private static final String JOBS =
      "'jobs':[{'id':1,'location_index':1},{'id':2,'location_index':2},{'id':3,'location_index':3}]";

  private JsonObject planned(String members) {
    ProblemFile file = vroom(members);
    return JsonParser.parseString(write(file, planMode(file), PlanFormat.VROOM)).getAsJsonObject();
  }

  private static String vehicle(String steps) {
    return "'vehicles':[{'id':4,'start_index':0,'steps':[" + steps + "]}]," + JOBS;
  }

  @Test
  void theStepsKeepTheirOrderAndOtherTasksAreUnassigned() {
    JsonObject reply = planned(vehicle("{'type':'job','id':3},{'type':'job','id':1}"));
    assertThat(steps(reply, "type", "id", "arrival"))
        .containsExactly("start 0", "job 3 300", "job 1 500", "end 500");
    assertThat(summary(reply, "cost")).isEqualTo(500);
    assertThat(reply.get("unassigned"))
        .isEqualTo(json("[{'type':'job','id':2,'location_index':2}]"));
  }

  @Test
  void leavingEarlyIsChosenWhereItSavesSeveralDelaysUpToAHardBound() {
    JsonObject reply =
        planned(
            """
            'vehicles': [{'id': 1, 'start_index': 0, 'end_index': 0, 'time_window': [1000, 1300],
              'steps': [{'type': 'start', 'service_after': 940}, {'type': 'job', 'id': 1},
                        {'type': 'job', 'id': 2}, {'type': 'end'}]}],
            'jobs': [{'id': 1, 'location_index': 1, 'time_windows': [[0, 1000]]},
                     {'id': 2, 'location_index': 2, 'time_windows': [[0, 1500]]}]""");
    assertThat(steps(reply, "arrival", "violations"))
        .containsExactly(
            "940 [{cause:lead_time,duration:60}]",
            "1040 [{cause:delay,duration:40}]",
            "1140 []",
            "1340 [{cause:delay,duration:40}]");
    assertThat(reply.getAsJsonObject("summary").get("violations"))
        .isEqualTo(json("[{'cause':'lead_time','duration':60},{'cause':'delay','duration':80}]"));
  }

  @Test
  void aHardTimeMakesTheVehicleWait() {
    String steps =
        "{'type':'start','service_before':50},{'type':'job','id':1,'service_at':400},"
            + "{'type':'end','service_after':450}";
    assertThat(steps(planned(vehicle(steps)), "arrival", "waiting_time", "duration"))
        .containsExactly("50 0 0", "150 250 100", "400 50 100");
  }

  @Test
  void everyOtherRuleIsListedWhereItIsBroken() {
    ProblemFile file =
        vroom(
            """
            'vehicles': [{'id': 1, 'start_index': 0, 'capacity': [5], 'max_tasks': 2,
              'max_travel_time': 250, 'max_distance': 3000,
              'breaks': [{'id': 1, 'max_load': [0], 'service': 10, 'time_windows': [[130, 130]]}, {'id': 2}],
              'steps': [{'type': 'start', 'service_at': 0}, {'type': 'job', 'id': 1},
                        {'type': 'break', 'id': 1}, {'type': 'delivery', 'id': 1},
                        {'type': 'pickup', 'id': 1}]}],
            'jobs': [{'id': 1, 'location_index': 1, 'delivery': [6], 'pickup': [1], 'skills': [9]}],
            'shipments': [{'amount': [2], 'pickup': {'id': 1, 'location_index': 3},
                           'delivery': {'id': 1, 'location_index': 2}}],
            'matrices': {'car': {'durations': %L, 'distances': %M}}""");
    PlanReport report = planMode(file);
    JsonObject reply =
        JsonParser.parseString(write(file, report, PlanFormat.VROOM)).getAsJsonObject();
    assertThat(steps(reply, "arrival", "distance", "load", "violations"))
        .map(step -> step.replaceAll("cause:|[{}]", ""))
        .containsExactly(
            "0 0 [6] [load]",
            "100 2000 [1] [skills]",
            "130 2600 [1] [max_load]",
            "210 4000 [-1] [precedence,max_distance]",
            "310 6000 [1] [max_tasks,precedence,max_travel_time,max_distance]",
            "310 6000 [1] [max_travel_time,max_distance]");
    assertThat(route(reply, 0).get("violations").toString()).contains("missing_break");
    assertThat(write(file, report, PlanFormat.TEXT))
        .contains("  skills: vehicle 1 at job 1\n", "  missing_break: vehicle 1\n");
  }

  @Test
  void aRouteOfBreaksAloneIsStillDriven() {
    JsonObject reply =
        planned(
            """
            'vehicles': [{'id': 1, 'start_index': 0, 'end_index': 2, 'breaks': [{'id': 1, 'service': 9}],
                          'steps': [{'type': 'break', 'id': 1}]}],"""
                + JOBS);
    assertThat(steps(reply, "type", "arrival")).containsExactly("start 0", "break 0", "end 209");
    assertThat(summary(reply, "unassigned")).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{'type':'job','id':8}|no job has this id",
        "{'type':'break','id':1}|the vehicle has no break with this id",
        "{'type':'job','id':1}|this job is in the steps twice",
        "{'type':'start'}|a start can only be the first step",
        "{'type':'job','id':2,'service_before':199}|this step cannot begin within",
        "{'type':'job','id':2,'service_at':300,'service_after':301}|its service_at"
      })
  void aFaultyStepIsNamed(String step, String message) {
    assertThatThrownBy(() -> planned(vehicle("{'type':'job','id':1}," + step)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("vehicles[0].steps[1]: " + message);
  }
}
