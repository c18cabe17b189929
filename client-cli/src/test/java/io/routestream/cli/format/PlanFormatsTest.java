package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.Plan;
import io.routestream.v1.Start;
import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;

class PlanFormatsTest extends Fixtures {
  private static final List<String> IDS =
      List.of("007", "=1+1", "<script>", "a \"b\", c;\nd", "'=x", "Müller & Söhne", "\u001b[2J");

  /** A sheet with ids that programs like to misread. Its vehicles leave at 08:00. */
  private ProblemFile awkward() {
    StringBuilder sheet = new StringBuilder("id,x,y,demand,note\ndepot,0,0\n");
    for (int i = 0; i < IDS.size(); i++) {
      String id = IDS.get(i).replace("\"", "\"\"").replace("'", "''");
      sheet.append("\"%s\",%d,0,1.5,@home\n".formatted(id, i + 1));
    }
    return read(sheet.toString(), "--capacity=6", "--speed=6", "--shift=8:00-17:00");
  }

  private Start locked(String... flags) {
    return replanned(awkward(), flags).request().getStart();
  }

  private Plan plan(ProblemFile file) {
    return evaluate(file, "Route #1: 1 2 3\nRoute #2: 4 5 7").getPlan();
  }

  private String awkward(PlanFormat format) {
    return write(awkward(), plan(awkward()), format);
  }

  @ParameterizedTest
  @EnumSource(names = {"SOL", "JSON", "CSV", "VROOM"})
  void aWrittenPlanReadsBackTheSame(PlanFormat format) {
    for (ProblemFile file : List.of(awkward(), read(EXAMPLES.resolve("vroom.json")))) {
      Plan plan = evaluate(file, "Route #2: 2 5\nRoute #1: 1 4").getPlan();
      assertThat(evaluate(file, write(file, plan, format)).getPlan()).isEqualTo(plan);
    }
    assertThat(evaluate(awkward(), awkward(format)).getPlan()).isEqualTo(plan(awkward()));
  }

  @ParameterizedTest
  @EnumSource(names = {"SOL", "JSON", "CSV", "VROOM"})
  void unlimitedTypesSurviveAsWell(PlanFormat format) {
    ProblemFile file = read("id,type,x,y\nw,depot,0,0\ne,depot,9,0\na,,8,0\n");
    Plan plan = evaluate(file, "Route #1: 1\nType #1: e").getPlan();
    assertThat(evaluate(file, write(file, plan, format)).getPlan().getCost()).isEqualTo(2);
  }

  @Test
  void theRunSheetKeepsIdsAndRemarksAsText() {
    assertThat(awkward(PlanFormat.CSV))
        .startsWith(
            """
            \ufeffvehicle,sequence,type,id,arrival,wait,departure,distance,load,x,y,vehicle_type,reason,note,unload\r
            1,0,start,,,,08:00:00,0,4.5,0,0,vehicle,,,\r
            1,1,stop,'007,08:10:00,00:00:00,08:10:00,1,3,1,0,vehicle,,'@home,1.5\r
            1,2,stop,'=1+1,08:20:00,00:00:00,08:20:00,2,1.5,2,0,vehicle,,'@home,1.5\r
            1,3,stop,<script>,08:30:00,00:00:00,08:30:00,3,0,3,0,vehicle,,'@home,1.5\r
            1,4,end,,09:00:00,,,6,,0,0,vehicle,,,\r
            """)
        .contains(",unassigned,Müller & Söhne,");
  }

  @Test
  void theRunSheetSpeaksTheDialectOfItsSheet() {
    ProblemFile file = read("id;x;y\ndepot;0;0\na;1,5;0\n");
    assertThat(write(file, evaluate(file, "Route #1: 1").getPlan(), PlanFormat.CSV))
        .contains("1;1;stop;a;1,5;0;1,5;1,5;");
  }

  @Test
  void textCannotActOnATerminal() {
    assertThat(awkward(PlanFormat.TEXT))
        .contains("08:10:00  007", "=1+1", "<script>", "c;\\nd", "\\u001b[2J", "Unassigned: 1 stop")
        .doesNotContain("\u001b");
  }

  @Test
  void theSvgIsWellFormedAndShowsMarkupAsText() throws Exception {
    byte[] svg = awkward(PlanFormat.SVG).getBytes(StandardCharsets.UTF_8);
    Document picture =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg));
    assertThat(picture.getElementsByTagName("script").getLength()).isZero();
    assertThat(picture.getElementsByTagName("circle").getLength()).isEqualTo(IDS.size());
    assertThat(picture.getDocumentElement().getTextContent())
        .contains("007", "=1+1", "<script>", "& Söhne");
  }

  @ParameterizedTest
  @CsvSource({"JSON, stopId", "GEOJSON, id", "VROOM, description"})
  void jsonFormatsKeepIdsAsStrings(PlanFormat format, String member) {
    String text = JsonParser.parseString(awkward(format)).toString();
    for (String id : IDS) {
      JsonObject expected = new JsonObject();
      expected.addProperty(member, id);
      assertThat(text).contains(expected.toString().substring(1, expected.toString().length() - 1));
    }
  }

  @Test
  void aLabelAvoidsTheStopBesideIt() {
    ProblemFile file = read("id,x,y\ndepot,0,0\nleft,400,400\nright,420,410\nfar,840,840\n");
    assertThat(write(file, evaluate(file, "Route #1: 1 2 3").getPlan(), PlanFormat.SVG))
        .contains("\"end\">left<", "\"start\">right<");
  }

  @ParameterizedTest
  @CsvSource({"30600, '  08:30:00  a'", "1800000000, '  1800000000  a'"})
  void secondsSinceMidnightAreShownOnTheClock(long opens, String line) {
    String json =
        """
        {"depot": {"lat": 52, "lng": 5}, "vehicleTypes": [{}], "stops": [
          {"id": "a", "location": {"lat": 52, "lng": 5}, "timeWindows": [{"start": %d}]}]}
        """;
    ProblemFile file = read(json.formatted(opens));
    assertThat(write(file, solve(file), PlanFormat.TEXT)).contains(line);
  }

  @Test
  void geoJsonHasLongitudeFirst() {
    ProblemFile file = read("id,lat,lng\ndepot,52,5\na,52.5,5.5\n");
    assertThat(write(file, evaluate(file, "Route #1: 1").getPlan(), PlanFormat.GEOJSON))
        .contains("[[5, 52], [5.5, 52.5], [5, 52]]");
  }

  @ParameterizedTest
  @EnumSource
  void aProblemWithoutStopsCanBeWritten(PlanFormat format) {
    ProblemFile file = read("id,x,y\ndepot,0,0\n");
    assertThat(write(file, Plan.getDefaultInstance(), format)).isNotBlank().doesNotContain("NaN");
    assertThat(PlanFormat.ofFile("A" + format.extension().toUpperCase(Locale.ROOT)))
        .contains(format);
  }

  @Test
  void picturesNeedCoordinates() {
    assertThatThrownBy(() -> read(VrplibTest.TIDY).forFormat(PlanFormat.SVG))
        .hasMessageContaining("svg needs coordinates");
  }

  @Test
  void aBareProblemKeepsItsNodeNumbers() {
    ProblemFile file = read(VrplibTest.FLEET);
    Plan plan = evaluate(file, "Route #1: 2 3").getPlan();
    assertThat(write(ProblemFile.of(file.request().getProblem()), plan, PlanFormat.SOL))
        .startsWith("Route #1: 2 3\n");
  }

  @ParameterizedTest
  @CsvSource({"1001, 1002, --rounding=nearest", "1, 3, --rounding=none", "0, 1, --vehicles=1"})
  void aBareProblemsOrderNumbersAreNotTakenForNodes(int first, int second, String flag) {
    ProblemFile file = read("id,x,y\ndepot,0,0\n%d,1,0\n%d,2,0\n".formatted(first, second), flag);
    Plan plan = evaluate(file, "Route #1: 2 1").getPlan();
    assertThat(write(ProblemFile.of(file.request().getProblem()), plan, PlanFormat.SOL))
        .startsWith("Route #1: 2 1\n");
  }

  @Test
  void aRunSheetInAnotherCodePageIsReadOnlyIfItsIdsMatch() {
    ProblemFile file = read("id,x,y\ndepot,0,0\nCafé,1,1\nŁódź,2,2\n");
    Charset polish = Charset.forName("windows-1250");
    assertThat(
            stopIds(
                readPlan(file, save("a", "vehicle,id\n1,Café".getBytes(polish))).getRoutesList()))
        .containsExactly(List.of("Café"));
    assertThatThrownBy(() -> readPlan(file, save("b", "vehicle,id\n1,Łódź".getBytes(polish))))
        .hasMessageContainingAll("line 2", "--encoding");
  }

  @Test
  void aRunSheetMayHaveARouteForItsTitle() {
    Plan plan = readPlan(awkward(), save("plan", "Route #1\nvehicle,id\n1,007\n"));
    assertThat(stopIds(plan.getRoutesList())).containsExactly(List.of("007"));
  }

  @Test
  void aRunSheetOutOfSequenceIsRefused() {
    assertThatThrownBy(() -> evaluate(awkward(), "vehicle,sequence,id\n1,2,007\n1,1,<script>\n"))
        .hasMessageContaining("line 3: \"1\" in column \"sequence\" is out of order");
  }

  @Test
  void lockKeepsTheRoutesOfAShortList() {
    Start start = locked("--lock=" + save("done.csv", "Vehicle;ID\n2;007\n2;<script>\n"));
    assertThat(start.getLockedRoutes(0).getVehicle()).isEqualTo(2);
    assertThat(stopIds(start.getLockedRoutesList())).containsExactly(List.of("007", "<script>"));
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "CSV", "VROOM"})
  void lockUntilKeepsTheStopsThatVehiclesHaveSetOutFor(PlanFormat format) {
    String lock = "--lock=" + save("driven", awkward(format));
    Start start = locked(lock, "--lock-until=08:15");
    assertThat(stopIds(past(replanned(awkward(), lock, "--lock-until=08:15"))))
        .containsExactly(IDS.subList(0, 2), IDS.subList(3, 4));
    assertThat(stopIds(start.getPlan().getRoutesList()))
        .isEqualTo(stopIds(plan(awkward()).getRoutesList()));
    assertThat(past(replanned(awkward(), lock, "--lock-until=08:00"))).isEmpty();
  }

  @Test
  void lockUntilNeedsTimes() {
    String lock = "--lock=" + save("driven", awkward(PlanFormat.SOL));
    assertThatThrownBy(() -> locked(lock, "--lock-until=08:15")).hasMessageContaining("with times");
  }
}
