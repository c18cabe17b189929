package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.routestream.formats.ProblemFile;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Rule;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Violation;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.Normalizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SheetTest extends Fixtures {
  private static final String CLEAN =
      """
      id,x,y,demand
      depot,0,0,0
      Bäckerei,1.5,2,1250
      "Fish, chips",-3,4,2.25
      007,0,7,0.5
      """;

  private static final String TIMED = "id;lat;lng;%s\ndepot;52;5\na;52,1;5,1;%s\n";

  private Problem clean(String content) {
    return problem(content, "--capacity", "2000");
  }

  private Stop timed(String headings, String cells) {
    return problem(TIMED.formatted(headings, cells)).getStops(0);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void everyEncodingGivesTheSameProblem(String encoding, boolean marked) {
    Path file =
        save("a.csv", ((marked ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(encoding)));
    assertThat(read(file, "--capacity", "2000").request().getProblem()).isEqualTo(clean(CLEAN));
  }

  @Test
  void aGuessedCodePageIsReportedAndCanBeNamed() {
    Path file =
        save("a.csv", "id,x,y\ndepot,0,0\nŁódź,1,1\n".getBytes(Charset.forName("windows-1250")));
    assertThat(read(file).notes())
        .anyMatch(note -> note.matches(".*line 3.*Windows-1252.*--encoding.*"));
    assertThat(read(file, "--encoding", "windows-1250").request().getProblem().getStops(0).getId())
        .isEqualTo("Łódź");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Orders, Monday;;;\r\n;;;\r\nID;X;Y;DEMAND \r\nDepot;0;0;\r\nBäckerei;1,5;2;1.250\r\n\r\n"
            + "Fish, chips;-3;4;2,25\r\n007;0;7;0,5\r\n;;;\r\n",
        "sep=|\nWeight (kg)|Name|X|Y\n0|DEPOT|0|0\n1 250|Bäckerei|1.5|2\n2.25|Fish, chips|\u22123|4\n"
            + ".5|'007|0|7",
        "Stop ID\tType\tx_coord\ty_coord\tqty\r\tdepot\t0\t0\rBäckerei\t\t1.5\t2\t1,250\r"
            + "Fish, chips\t\t-3\t4\t2.25\r=\"007\"\t\t0\t7\t5E-1\r",
        ",id, x, y, demand,\n,depot, 0, 0, 0,\n,Bäckerei,\"1,5\",2,\"1.250,00\",\n"
            + ", \"Fish, chips\",-3,4,\"2,25\",\n,007\u00a0,0,7,\"0,5\",\n"
      })
  void everyDialectGivesTheSameProblem(String dialect) {
    assertThat(clean(dialect)).isEqualTo(clean(CLEAN));
  }

  @Test
  void textThatIsPlainlyNotWesternNeedsItsEncodingNamed() {
    Path file =
        save("a.csv", "id,x,y\ndepot,0,0\nРынок,1,1\n".getBytes(Charset.forName("windows-1251")));
    assertThatThrownBy(() -> read(file)).hasMessageContainingAll("line 3", "--encoding");
    assertThat(problem(CLEAN, "--capacity=2000", "--encoding=windows-1251"))
        .isEqualTo(clean(CLEAN));
  }

  @Test
  void aRowOfSumsIsNoStopButACustomerCalledTotalIs() {
    assertThat(clean(CLEAN + "Total,-1.5,13,1252.75\n")).isEqualTo(clean(CLEAN));
    assertThat(clean(CLEAN + "Total,1,1,5\n").getStopsCount()).isEqualTo(4);
  }

  @Test
  void aTitleOrAColumnCalledRouteDoesNotMakeASheetAPlan() {
    assertThat(clean("Route #12: Monday\n" + CLEAN)).isEqualTo(clean(CLEAN));
    assertThat(clean("Route #" + CLEAN.replaceAll("(?m)^", ","))).isEqualTo(clean(CLEAN));
  }

  @Test
  void accentsMayBeSeparateCharacters() {
    assertThat(clean(Normalizer.normalize(CLEAN, Normalizer.Form.NFD))).isEqualTo(clean(CLEAN));
  }

  @Test
  void anAmbiguousNumberIsRefusedUntilTheMarkIsGiven() {
    String sheet = "id;x;y\ndepot;0;0\na;1.250;0\n";
    assertRefused(sheet, "line 3: \"1.250\" in column \"x\" may have decimals or thousands");
    assertThat(problem(sheet, "--decimal-mark", "comma").getStops(0).getLocation().getX())
        .isEqualTo(1250);
    assertThat(problem(sheet, "--decimal-mark", "point").getStops(0).getLocation().getX())
        .isEqualTo(1.25);
  }

  @Test
  void saysWhichColumnsWereUsed() {
    String sheet = "Name,Order ID,Latitude,Lon,Trays,Phone\nA,depot,52,5,,\nB,7,52.1,5,3,12\n";
    assertThat(read(sheet, "--column", "demand=trays", "--capacity", "5").notes())
        .contains(
            "Columns used: Order ID as id, Latitude as lat, Lon as lng, Trays as demand.",
            "Columns not used for planning: Name, Phone.");
    assertRefused(sheet, "--capacity needs a column of amounts", "--capacity", "5");
    assertRefused(sheet, "no such column", "--column", "demand=Crates");
  }

  @ParameterizedTest
  @CsvSource({
    "from;to, 08:30;9:15:30, 30600, 33330",
    "Earliest;Latest, 12:30 AM;2 p.m., 1800, 50400",
    "opens;closes, 8h30;26:00, 30600, 93600",
    "from (h);to (h), 8.5;10, 30600, 36000",
    "tw_start;tw_end, 1800;36000, 1800, 36000",
    "Opening hours, 08:30 \u2013 10:00, 30600, 36000",
    "Delivery window, 8am-10am, 28800, 36000",
    "deadline, 10:00, 0, 36000"
  })
  void windowsBecomeSecondsSinceMidnight(String headings, String cells, double start, double end) {
    assertThat(timed(headings, cells).getTimeWindowsList())
        .containsExactly(TimeWindow.newBuilder().setStart(start).setEnd(end).build());
  }

  @Test
  void aStopMayHaveSeveralWindows() {
    assertThat(timed("from;to;from 2;to 2", "8:00;12:00;14:00;17:00").getTimeWindowsList())
        .hasSize(2)
        .isEqualTo(timed("hours", "8:00-12:00, 14:00-17:00").getTimeWindowsList());
  }

  @ParameterizedTest
  @CsvSource({
    "service,5",
    "service,00:05",
    "service,5 min",
    "service_s,300",
    "ServiceSeconds,300",
    "Service time (min),5"
  })
  void serviceTimesTakeTheirUnitFromCellOrHeading(String heading, String cell) {
    assertThat(timed(heading, cell).getServiceTime()).isEqualTo(300);
  }

  @ParameterizedTest
  @CsvSource({
    "from, 30, has no unit",
    "from;to, 600;900, has no unit",
    "from;to, 8.50;10, has no unit",
    "from, 0.354, has no unit",
    "service, 300, has no unit",
    "from, 2026-02-30 08:30, is not a time",
    "from;to, 2026-03-02 22:00;2026-03-02 02:00, ends the window before it begins",
    "hours, 10:00, is not a span",
    "hours, mornings, is not a span"
  })
  void aDoubtfulTimeIsRefused(String headings, String cells, String message) {
    assertRefused(TIMED.formatted(headings, cells), message);
  }

  @Test
  void plainSheetsKeepTheirOwnTimeUnit() {
    Stop stop = problem("id,x,y,ready,due,service\ndepot,0,0\na,1,1,8,20,5\n").getStops(0);
    assertThat(stop.getServiceTime()).isEqualTo(5);
    assertThat(stop.getTimeWindows(0).getStart()).isEqualTo(8);
    assertRefused("id,x,y,from\ndepot,0,0\na,1,1,08:00\n", "give --speed");
  }

  @Test
  void oneRefusalListsTheFaultyRows() {
    assertThatThrownBy(() -> clean(CLEAN + "007,1,1,1\nb,NaN,1,1\nc,1,1,-2\n"))
        .hasMessageContainingAll(
            "line 6", "also the id on line 5", "line 7", "line 8", "is negative");
    assertRefused(CLEAN + "a,1,5,2,3\n", "line 6: this row has more cells");
    assertRefused(CLEAN + "\"a,1,5,2\n", "line 6: a quotation mark");
    assertRefused(CLEAN, "give --capacity Q for demand");
  }

  @Test
  void twoOrdersOfOneCustomerGoByTheirNumbers() {
    assertThat(problem("Name,Stop No.,x,y\nHQ,depot,0,0\nDeli,1,1,1\nDeli,2,1,1\n").getStopsList())
        .extracting(Stop::getId)
        .containsExactly("1", "2");
  }

  @Test
  void aDepotNeedsNoOrderNumber() {
    Problem problem = problem("Order ID,Name,x,y\n7,Depot,1,1\n,Depot,5,0\n");
    assertThat(problem.getDepot().getX()).isEqualTo(5);
    assertThat(problem.getStopsList()).extracting(Stop::getId).containsExactly("7");
  }

  @Test
  void theDepotComesFromARowOrAFlag() {
    String stops = CLEAN.replace("depot,0,0,0\n", "");
    assertRefused(stops, "no depot: give its row the id \"depot\"", "--capacity", "2000");
    assertThat(problem(stops, "--capacity", "2000", "--depot", "0,0")).isEqualTo(clean(CLEAN));
    assertRefused(CLEAN, "line 2: this is a depot", "--depot", "0,0");
  }

  @Test
  void flagsAndDepotRowsDescribeTheFleet() {
    Problem problem =
        problem(
            """
            id,type,gps,kg,m3,skills,hours
            north,depot,"52.2, 5",,,Crane,6:00-14:00
            south,depot,"52.0, 5"
            a,,"52.1, 5",10,0.5,crane
            """,
            "--capacity=100,2 --vehicles=3 --max-duration=8h --open-end --speed=36 --service-time=5m"
                .split(" "));
    assertThat(problem.getVehicleTypesList())
        .extracting(VehicleType::getId, VehicleType::getCount, type -> type.getShift().getStart())
        .containsExactly(tuple("north", 3, 21600.0), tuple("south", 3, 0.0));
    VehicleType north = problem.getVehicleTypes(0);
    assertThat(north.getCapacityList()).containsExactly(100.0, 2.0);
    assertThat(north.getSkillsList()).isEqualTo(problem.getStops(0).getSkillsList());
    assertThat(north.getMaxDuration()).isEqualTo(28800);
    assertThat(north.getOpenEnd()).isTrue();
    assertThat(problem.getTravel().getSpeed()).isEqualTo(10);
    assertThat(problem.getStops(0).getServiceTime()).isEqualTo(300);
  }

  @Test
  void anOsrmTableFollowsTheRowsWhereverTheDepotIs() {
    String table =
        """
        {"code": "Ok", "durations": [[0, 1, 2], [3, 0, 4], [null, 6, 0]],
         "distances": [[0, 10, 20], [30, 0, 40], [null, 60, 0]],
         "sources": [{"location": [5, 52]}, {"location": [5.1, 52]}, {"location": [5.2, 52]}]}""";
    String matrix = "--matrix=" + save("table.json", table);
    ProblemFile file = read("name\na\ndepot\nb\n", matrix);
    Plan plan = evaluate(file, "Route #1: 1 2").getPlan();
    assertThat(plan.getCost()).isEqualTo(30 + 20 + 60);
    assertThat(plan.getDuration()).isEqualTo(3 + 2 + 6);
    assertThat(evaluate(file, "Route #1: 2 1").getViolationsList())
        .extracting(Violation::getRule)
        .contains(Rule.RULE_PASSABLE);
    assertRefused("name\na\ndepot\n", "has 3 rows, but the sheet has 2 places", matrix);
    assertThat(read("id,lat,lng\ndepot,52,5.1\na,52,5\nb,52,5.2\n", matrix).notes())
        .anyMatch(note -> note.contains("in the order of the rows"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "depot,0,0,0,\na,1.5,2,\"1,250 kg\",08:30\nb,3,4,2.5KG,",
        "depot,0,0,,\na,\uff11\uff0e\uff15,2,1250,\uff10\uff18\uff1a\uff13\uff10\nb,3,4,2.5,",
        ",-,-,[kg],h\ndepot,0,0,,\na,1.5,2,1250,8.5\nb,3,4,2.5,"
      })
  void unitsAndFullWidthDigitsGiveTheCleanProblem(String rows) {
    String header = "id,x,y,weight,from\n";
    String clean = "depot,0,0,,\na,1.5,2,1250,08:30\nb,3,4,2.5,";
    assertThat(problem(header + rows, "--capacity=2000", "--speed=9"))
        .isEqualTo(problem(header + clean, "--capacity=2000", "--speed=9"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2 t", "2"})
  void amountsInMixedUnitsAreRefused(String other) {
    assertRefused(
        "id,x,y,weight\ndepot,0,0\na,1,2,85 kg\nb,3,4," + other,
        "line 3: \"85 kg\" in column \"weight\" is not a number; put its unit in the heading",
        "--capacity=100");
  }
}
