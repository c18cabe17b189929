package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** VROOM's profiles, speeds, costs and limits, and how much is sent for them. */
class VroomTravelTest extends VroomFixtures {
  private static final String JOB = "'jobs':[{'id':1,'location_index':3}],";
  private static final String WITH_METRES = "'matrices':{'car':{'durations':%L,'distances':%M}}";

  /** Two vehicles that start at 0 and end at their last task. */
  private static String fleet(String first, String second) {
    return "'vehicles':[{'id':1,'start_index':0"
        + first
        + "},{'id':2,'start_index':0"
        + second
        + "}]";
  }

  /** The cost, driving time and distance when one of the vehicles serves the only job. */
  private String figures(ProblemFile file, int vehicle) {
    JsonObject summary =
        reply(file, evaluate(file, "Route #" + vehicle + ": 1").getPlan())
            .getAsJsonObject("summary");
    return summary.get("cost") + " " + summary.get("duration") + " " + summary.get("distance");
  }

  @Test
  void oneOverTheSpeedFactorIsRoundedToTwoDecimals() {
    String job = "'jobs':[{'id':1,'location_index':3,'time_windows':[[0,249]]}],";
    for (String second : List.of(",'speed_factor':1.2", ",'speed_factor':0.5")) {
      JsonObject reply = reply(job + fleet(",'speed_factor':1.2", second));
      assertThat(summary(reply, "unassigned")).isZero();
      assertThat(summary(reply, "cost")).isEqualTo(249);
    }
  }

  @Test
  void eachVehicleHasItsOwnProfileSpeedAndRates() {
    ProblemFile file =
        vroom(
            JOB
                + fleet(
                    ",'costs':{'per_km':10}",
                    ",'profile':'bike','speed_factor':2,'costs':{'per_hour':36}")
                + ",'matrices':{'car':{'durations':%L,'distances':%M},"
                + "'bike':{'durations':%M,'distances':%L}}");
    assertThat(figures(file, 1)).isEqualTo("360 300 6000");
    assertThat(figures(file, 2)).isEqualTo("30 3000 300");
  }

  @Test
  void vehiclesOfOneProfileMayWeighTimeAndDistanceDifferently() {
    ProblemFile file =
        vroom(
            JOB
                + fleet(",'costs':{'per_km':10}", ",'speed_factor':0.5,'costs':{'per_km':100}")
                + ","
                + WITH_METRES);
    assertThat(figures(file, 1)).isEqualTo("360 300 6000");
    assertThat(figures(file, 2)).isEqualTo("1200 600 6000");
  }

  @Test
  void aMatrixOfCostsIsTheCostAndNoDistance() {
    ProblemFile file =
        vroom(
            JOB
                + fleet("", ",'speed_factor':2")
                + ",'matrices':{'car':{'durations':%L,'costs':%M}}");
    assertThat(figures(file, 2)).isEqualTo("6000 150 null");
    assertThat(write(file, evaluate(file, "Route #2: 1").getPlan(), PlanFormat.TEXT))
        .contains("distance 150 (duration matrix)");
  }

  @Test
  void maxDistanceBindsBesideAnyCosts() {
    for (String costs : List.of("", ",'costs':%L")) {
      ProblemFile file =
          vroom(
              JOB
                  + fleet(",'max_distance':5999", ",'max_distance':6000")
                  + ",'matrices':{'car':{'durations':%L,'distances':%M"
                  + costs
                  + "}}");
      assertThat(solve(file).getRoutes(0).getVehicle()).isEqualTo(2);
      assertThat(figures(file, 2)).isEqualTo("300 300 6000");
    }
  }

  @Test
  void aReasonNamesTheLimitThatTheFileHas() {
    ProblemFile file =
        read(
            """
            {"vehicles": [{"id": 1, "start": [5, 52], "max_travel_time": 60}],
             "jobs": [{"id": 1, "location": [5, 52.1]}]}""");
    assertThat(write(file, solve(file), PlanFormat.TEXT))
        .contains("max_travel_time")
        .doesNotContain("max_distance", "max_driving_time");
  }

  @Test
  void theDiagonalCountsBetweenTwoTasksAtOnePlace() {
    String rest = "'vehicles':[{'id':1,'start_index':0}],'matrix':[[5,10],[10,7]]";
    String one = "'jobs':[{'id':1,'location_index':1}";
    assertThat(summary(reply(one + ",{'id':2,'location_index':1}]," + rest), "cost")).isEqualTo(17);
    assertThat(vroom(one + "]," + rest).request().getProblem().getTravel().getCountDiagonal())
        .isFalse();
  }

  @Test
  void onlyTheMatricesAndRowsThatPlanningNeedsAreSent() {
    Problem problem =
        vroom(
                "'jobs':[{'id':1,'location_index':2}],"
                    + fleet("", ",'profile':'van'")
                    + ",'matrices':{'car':{'durations':%L,'distances':%M},"
                    + "'van':{'durations':%L,'distances':%L},'bike':{'durations':%M}}")
            .request()
            .getProblem();
    assertThat(problem.getProfilesList()).isEmpty();
    assertThat(problem.getTravel().hasDistances()).isFalse();
    assertThat(problem.getTravel().getDurations().getRowsCount()).isEqualTo(3);
  }

  @Test
  void aBreakHasItsShareOfTheReportedDistance() {
    JsonObject reply =
        reply(
            "'jobs':[{'id':1,'location_index':3,'time_windows':[[0,310]]}],"
                + "'vehicles':[{'id':1,'start_index':0,"
                + "'breaks':[{'id':1,'service':10,'time_windows':[[100,100]]}]}],"
                + WITH_METRES);
    assertThat(steps(reply, "type", "distance"))
        .containsExactly("start 0", "break 2000", "job 6000", "end 6000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        ",'max_distance':5|{'durations':%L}|vehicles[1].max_distance: needs a matrix of distances",
        ",'costs':{'per_km':5}|{'durations':%L}|per_km: needs a matrix of distances",
        ",'costs':{'per_hour':5}|{'durations':%L,'costs':%L}|per_hour: cannot be used with",
        ",'speed_factor':0|{'durations':%L}|speed_factor: expected a number above 0",
        ",'profile':'car'|{'durations':%L,'distances':[[0]]}|has 1 rows, but durations has 4"
      })
  void whatAMatrixCannotGiveIsRefusedByName(String vehicle, String car, String message) {
    assertRefused(request(JOB + fleet("", vehicle) + ",'matrices':{'car':" + car + "}"), message);
  }
}
