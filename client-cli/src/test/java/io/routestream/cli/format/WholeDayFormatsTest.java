package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Plan;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;

/** Breaks, reloads, shipments and names in every output format. */
class WholeDayFormatsTest extends Fixtures {
  /** The van serves a at 10, reloads from 20 to 25, rests from 30 to 34, and is at b at 39. */
  private static final String DAY =
      """
      {"depot": {"x": 0, "y": 0},
       "reloadPlaces": [{"id": "a", "serviceTime": 5}, {"id": "shed", "location": {"x": 5, "y": 5}}],
       "vehicleTypes": [{"id": "bike", "count": 1, "vehicleNames": ["Kim"]},
         {"id": "van", "count": 2, "vehicleNames": ["Lee", "<b>Max"], "capacity": [9],
          "reloadPlaceIds": ["a", "shed"],
          "breaks": [{"id": "tea", "duration": 4, "timeWindows": [{"start": 30, "end": 30}]}]}],
       "stops": [
         {"id": "a", "name": "=Inn\\u001b", "location": {"x": 10, "y": 0}, "demand": [9],
          "timeWindows": [{"start": 10, "end": 10}]},
         {"id": "b", "location": {"x": 0, "y": 10}, "demand": [9], "softEnd": {"time": 37, "costPerTime": 1}},
         {"id": "c", "location": {"x": 0, "y": 20}},
         {"id": "d", "name": "Mill", "location": {"x": 50, "y": 50}, "priority": 7}],
       "shipments": [{"pickupStopId": "b", "deliveryStopId": "c", "amount": [3]}]}""";

  private static final String SOL = "Route #3: 1 0 2 3\n";

  private Plan plan() {
    return evaluate(read(DAY), SOL).getPlan();
  }

  private String day(PlanFormat format) {
    return write(read(DAY), plan(), format);
  }

  @ParameterizedTest
  @EnumSource(names = {"SOL", "JSON", "CSV", "VROOM"})
  void aWrittenPlanReadsBackTheSame(PlanFormat format) {
    ProblemFile file = read(DAY);
    for (String sol : List.of(SOL, "Route #2: 1 5 2 3")) {
      Plan plan = evaluate(file, sol).getPlan();
      assertThat(plan.getRoutes(0).getVisitsCount()).isEqualTo(5);
      assertThat(evaluate(file, write(file, plan, format)).getPlan()).isEqualTo(plan);
    }
  }

  @Test
  void textNamesEveryActivity() {
    assertThat(day(PlanFormat.TEXT))
        .startsWith(
            """
            Route 3, <b>Max (van): 3 stops, 1 reload, distance 60, load 9, from 0 to 69
                 10  a =Inn\\u001b
                 20  [reload at a, until 25]
                 30  [break tea, until 34]
                 39  b (picks up for c; late by 2)
                 49  c (delivers from b)
            Unassigned: 1 stop, priority 7
              d Mill:\
            """);
  }

  @Test
  void theRunSheetHasItsNewColumnsAtTheEnd() {
    assertThat(day(PlanFormat.CSV))
        .startsWith(
            """
            vehicle,sequence,type,id,arrival,wait,departure,distance,load,x,y,vehicle_type,reason,\
            name,vehicle_name,other_end,lateness\r
            3,0,start,,,,0,0,9,0,0,van,,,<b>Max,,\r
            3,1,stop,a,10,0,10,10,0,10,0,van,,'=Inn\\u001b,<b>Max,,\r
            3,2,reload,a,20,0,25,20,9,0,0,van,,,<b>Max,,\r
            3,3,break,tea,30,0,34,25,9,,,van,,,<b>Max,,\r
            3,4,pickup,b,39,0,39,30,3,0,10,van,,,<b>Max,c,2\r
            3,5,delivery,c,49,0,49,40,0,0,20,van,,,<b>Max,b,\r
            """);
  }

  @Test
  void geoJsonPutsABreakOnItsLeg() {
    assertThat(JsonParser.parseString(day(PlanFormat.GEOJSON)).toString().replace("\"", ""))
        .contains(
            "[[0,0],[10,0],[0,0],[0,10],[0,20],[0,0]]",
            "vehicleName:<b>Max,stops:3",
            "[0,0]},properties:{kind:reload,id:a,",
            "[0,5]},properties:{kind:break,id:tea,",
            "id:b,picksUpFor:c",
            "kind:unassigned,id:d,name:Mill");
  }

  @Test
  void theSvgHasAPolylineForEachTripAndShowsNamesAsText() throws Exception {
    byte[] svg = day(PlanFormat.SVG).getBytes(StandardCharsets.UTF_8);
    Document picture =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg));
    assertThat(picture.getElementsByTagName("polyline").getLength()).isEqualTo(2);
    assertThat(picture.getDocumentElement().getTextContent())
        .contains("<b>Max: 3 stops", "3. break tea", "pickup", "delivery", "Mill");
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "CSV", "VROOM"})
  void lockUntilKeepsTheReloadsThatVehiclesHaveSetOutFor(PlanFormat format) {
    Path driven = save("driven", day(format));
    ProblemFile file = replanned(read(DAY), "--lock=" + driven, "--lock-until=26");
    assertThat(VisitKind.withoutBreaks(past(file).get(0)))
        .map(visit -> visit.getStopId() + "/" + visit.getReloadPlaceId())
        .containsExactly("a/", "/a", "b/");
    assertThat(write(file, solve(file), PlanFormat.SOL)).contains("Route #3: 1 0 2");
  }

  @ParameterizedTest
  @CsvSource({"10, 1", "12, 2"})
  void aVehicleSetsOutAfterABreakAtItsStopButBeforeOneOnItsWay(int breakBegins, int locked) {
    String sheet =
        "vehicle,type,id,arrival,departure\n3,stop,a,9,10\n3,break,tea,%d,16\n3,stop,b,30,30\n";
    Path driven = save("driven", sheet.formatted(breakBegins));
    ProblemFile file = replanned(read(DAY), "--lock=" + driven, "--lock-until=14");
    assertThat(VisitKind.STOP.countOn(past(file).get(0))).isEqualTo(locked);
  }

  @Test
  void jsonHasTheNewFieldsOnlyWhereTheySaySomething() {
    assertThat(day(PlanFormat.JSON)).contains("\"breakId\": \"tea\"", "\"wait\": 0.0");
    ProblemFile plain = read("id,x,y\ndepot,0,0\na,1,1\n");
    assertThat(write(plain, solve(plain), PlanFormat.JSON))
        .contains("\"unassigned\": []")
        .doesNotContain("breakId", "lateness", "overtime", "balanceCost");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "179|-177|MultiLineString,coordinates:[[[179,10],[180,11]],[[-180,11],[-177,14]]]",
        "-179|177|MultiLineString,coordinates:[[[-179,10],[-180,11]],[[180,11],[177,14]]]",
        "179|-180|:LineString,coordinates:[[179,10],[180,14]]",
        "180|-179|:LineString,coordinates:[[-180,10],[-179,14]]",
        "-80|80|:LineString,coordinates:[[-80,10],[80,14]]"
      })
  void geoJsonLinesAreCutAtTheAntimeridian(int from, int to, String geometry) {
    ProblemFile file = read("id,lat,lng\ndepot,10,%d\na,14,%d\n".formatted(from, to), "--open-end");
    String text = write(file, evaluate(file, "Route #1: 1").getPlan(), PlanFormat.GEOJSON);
    assertThat(JsonParser.parseString(text).toString().replace("\"", "")).contains(geometry);
  }
}
