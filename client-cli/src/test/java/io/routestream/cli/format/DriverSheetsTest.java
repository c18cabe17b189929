package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.Visit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.Test;

/** The drivers' pages and workbook. */
class DriverSheetsTest extends Fixtures {
  /** A night's work. A degree of longitude here is 111 km, and takes an hour. */
  private static final String NIGHT =
      """
      {"depot": {"lat": 0, "lng": 0}, "travel": {"speed": 30.8875},
       "reloadPlaces": [{"id": "yard", "serviceTime": 600}],
       "vehicleTypes": [{"id": "van", "count": 2, "capacity": [10], "vehicleNames": ["=Van <b>", "O'Van"],
         "shift": {"start": 79200}, "reloadPlaceIds": ["yard"],
         "breaks": [{"id": "tea", "duration": 900, "timeWindows": [{"start": 79200, "end": 79200}]}]}],
       "stops": [
        {"id": "007", "name": "=1+1", "location": {"lat": 0, "lng": 1}, "demand": [8], "pickup": [2]},
        {"id": "_x0041_", "name": "<script>&", "location": {"lat": 0, "lng": 0.5}, "demand": [7],
         "timeWindows": [{"start": 93600, "end": 97200}]},
        {"id": "p", "name": "Mill", "location": {"lat": 0, "lng": 0.25}},
        {"id": "d", "name": "Bakery", "location": {"lat": 0, "lng": 0.5}},
        {"id": "big", "location": {"lat": 0, "lng": 1}, "demand": [11]}],
       "shipments": [{"pickupStopId": "p", "deliveryStopId": "d", "amount": [3]}]}
      """;

  private static final String ROUTES =
      "vehicle,type,id\n1,,007\n1,reload,yard\n1,,_x0041_\n2,,p\n2,,d\n";
  private static final List<List<String>> STOPS =
      List.of(List.of("007", "", "_x0041_"), List.of("p", "d"));

  private byte[] night(PlanFormat format) {
    ProblemFile file = read(NIGHT);
    return bytes(file, evaluate(file, ROUTES).getPlan(), format);
  }

  /** The text of each row of a page's tables. */
  private static List<String> rows(String html) {
    return Pattern.compile("<tr.*</tr>")
        .matcher(html)
        .results()
        .map(
            row ->
                row.group()
                    .replaceAll("</t[dh]>", "|")
                    .replaceAll("<br>|</h1>|</span>", " ")
                    .replaceAll("<.*?>", ""))
        .toList();
  }

  private String page(ProblemFile file, String routes) {
    return write(file, evaluate(file, routes).getPlan(), PlanFormat.HTML);
  }

  @Test
  void theStartAndTheEndHaveTheDepotsNameAndAddress() {
    ProblemFile file =
        read("id,name,address,lat,lng\ndepot,Market,1 Dock Road,0,0\na,Mill,,0,0.1\n");

    assertThat(rows(page(file, "vehicle,id\n1,a\n")))
        .anyMatch(row -> row.startsWith("Start|Market 1 Dock Road|"))
        .anyMatch(row -> row.startsWith("End|Market 1 Dock Road|"));
  }

  @Test
  void aPageTellsTheWholeNight() {
    String html = page(read(NIGHT), ROUTES);
    assertThat(rows(html))
        .containsExactly(
            "=Van &lt;b&gt; 2 stops, 333.6 km, 22:00 to 02:30 +1 day|",
            "Customer|Address|Window|Arrival|Unload|Load|Notes|km|ID|",
            "Start|0.00000, 0.00000||22:00||8||0.0||",
            "Break: tea||22:00-22:00|22:00|||Until 22:15|0.0||",
            "1 =1+1|0.00000, 1.00000||23:15|8|2||111.2|007|",
            "Reload|0.00000, 0.00000||00:15 +1 day|2|7|Until 00:25 +1 day|222.4|yard|",
            "2 &lt;script&gt;&amp;|0.00000, 0.50000|02:00 +1 day to 03:00 +1 day|00:55 +1 day|7||Wait until 02:00 +1 day|278.0|_x0041_|",
            "End|0.00000, 0.00000||02:30 +1 day||||333.6||",
            "O'Van 2 stops, 111.2 km, 22:00 to 23:15|",
            "Customer|Address|Window|Arrival|Unload|Load|Notes|km|ID|",
            "Start|0.00000, 0.00000||22:00||||0.0||",
            "Break: tea||22:00-22:00|22:00|||Until 22:15|0.0||",
            "1 Mill|0.00000, 0.25000||22:30||3|Pick up for Bakery|27.8|p|",
            "2 Bakery|0.00000, 0.50000||22:45|3||Deliver from Mill|55.6|d|",
            "End|0.00000, 0.00000||23:15||||111.2||",
            "Unassigned 1 stop on no route|",
            "Customer|Address|Unload|Notes|ID|",
            "big|0.00000, 1.00000|11|Left out: impossible, because its load of 11 is above the capacity of 10|big|");
    assertThat(html.split("<section>", -1)).hasSize(4);
    assertThat(html.split("<svg", -1)).hasSize(3);
    assertThat(html).doesNotContain("<script", "<b>", "src=", "href=", "url(");
  }

  @Test
  void aSheetGivesItsAddressesNotesUnitsDateAndTrueWindows() {
    ProblemFile file =
        read(
            """
            id,customer,address,phone,lat,lng,weight (kg),pallets,date,from,to,notes
            depot,,,,0,0,,,,22:00,06:00,
            7,Night Bakery,Mill Lane 4,030 12,0,0.5,85,2,2026-12-21,23:30,01:00,"Ring twice
            Back door"
            """,
            "--capacity=100,5",
            "--margin=10m",
            "--speed=111.195");
    Plan plan = evaluate(file, "vehicle,id\n1,7").getPlan();
    assertThat(rows(write(file, plan, PlanFormat.HTML)))
        .contains(
            "Vehicle 1 Monday 21 December 2026, 1 stop, 111.2 km, 23:00 to Tue 00:00|",
            "1 Night Bakery|Mill Lane 4 030 12|23:30 to Tue 01:00|23:30|85 kg, 2 pallets||Ring twice Back door|55.6|7|");
    assertThat(write(file, plan, PlanFormat.CSV))
        .contains(",23:30 to Tue 01:00,\"85 kg, 2 pallets\",55.6");
    assertThat(write(file, plan, PlanFormat.TEXT)).contains("  23:30:00  7\n");
  }

  @Test
  void aProblemWithoutCoordinatesOrClockGetsPagesAllTheSame() {
    ProblemFile file =
        read(
            "{\"capacity\": [5], \"stops\": [{\"id\": \"a\", \"demand\": [2]}], \"travel\": {\"distances\": [[0, 3], [4, 0]]}}");
    String html = page(file, "vehicle,id\n1,a");
    assertThat(rows(html))
        .containsExactly(
            "Vehicle 1 1 stop, distance 7.0|",
            "Customer|Unload|Load|Distance|ID|",
            "Start||2|0.0||",
            "1 a|2||3.0|a|",
            "End|||7.0||");
    assertThat(html).doesNotContain("<svg");
  }

  @Test
  void aWorkbookHasASheetForEachDriverWithRealTimesAndNoFormula() throws IOException {
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(night(PlanFormat.XLSX)))) {
      assertThat(book.getSheets().map(Sheet::getName))
          .containsExactly("=Van <b>", "O\u2019Van", "Unassigned");
      List<Row> rows = book.getFirstSheet().read();
      Row stop =
          rows.stream().filter(row -> row.getCellText(0).equals("=1+1")).findFirst().orElseThrow();
      assertThat(stop.getCell(0).getType()).isEqualTo(CellType.STRING);
      assertThat(stop.getCell(3).asNumber().doubleValue()).isEqualTo(23.25 / 24);
      assertThat(rows.stream().flatMap(Row::stream).filter(Objects::nonNull).map(Cell::getFormula))
          .containsOnlyNulls();
    }
  }

  private void assertReadsBack(byte[] workbook) {
    ProblemFile file = read(NIGHT);
    NamedBytes plan = new NamedBytes("runs.xlsx", workbook);
    assertThat(stopIds(file.readPlan(plan).getRoutesList())).isEqualTo(STOPS);
    assertThat(file.readPlan(plan).getRoutesList())
        .extracting(Route::getVehicle)
        .containsExactly(1, 2);
    // The first van leaves the yard at 00:25.
    String lock = "--lock=" + save("driven.xlsx", workbook);
    assertThat(stopsAndReloads(replanned(file, lock, "--lock-until=24:24")).get(0))
        .containsExactly("007", "");
    assertThat(stopsAndReloads(replanned(file, lock, "--lock-until=24:26"))).isEqualTo(STOPS);
  }

  private static List<List<String>> stopsAndReloads(ProblemFile replanned) {
    return past(replanned).stream()
        .map(route -> VisitKind.withoutBreaks(route).stream().map(Visit::getStopId).toList())
        .toList();
  }

  @Test
  void aWorkbookReadsBack() {
    assertReadsBack(night(PlanFormat.XLSX));
  }

  @Test
  void aWorkbookReadsBackAfterLibreOfficeHasSavedIt() throws Exception {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(":", -1))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "soffice"))),
        "needs LibreOffice");
    Path ours = save("runs.xlsx", night(PlanFormat.XLSX));
    Path saved = folder.resolve("saved");
    Process office =
        new ProcessBuilder(
                "soffice",
                "-env:UserInstallation=" + folder.resolve("profile").toUri(),
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                saved.toString(),
                ours.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      assertThat(office.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      office.descendants().forEach(ProcessHandle::destroy);
      office.destroy();
    }
    assertReadsBack(Files.readAllBytes(saved.resolve("runs.xlsx")));
  }

  @Test
  void theRowsOfADriversSheetAllBelongToItsOneVehicle() {
    ProblemFile file = read(NIGHT);
    String sheet = "id,type,sheet_vehicle\n,start,2\np,pickup,\nbig,unassigned,%s\n";
    Plan plan = readPlan(file, save("moved", sheet.formatted("")));
    assertThat(stopIds(plan.getRoutesList())).containsExactly(List.of("p", "big"));
    assertThat(plan.getRoutes(0).getVehicle()).isEqualTo(2);
    assertThatThrownBy(() -> readPlan(file, save("two", sheet.formatted("1"))))
        .hasMessageContainingAll("line 4", "a second vehicle");
    assertThatThrownBy(() -> readPlan(file, save("none", "id,sheet_vehicle\np,")))
        .hasMessageContainingAll("line 2", "sheet_vehicle");
  }

  @Test
  void aRunSheetSurvivesWhatPeopleAndProgramsDoToIt() {
    ProblemFile file = read("id,x,y\ndepot,0,0\n12,1,1\n1.0,2,2\n1,3,3\n");
    String sheet = "```csv\nvehicle,id,vehicle_type\n1.0,12.0,VEHICLE\n1,1.0,\nTotal,,\n```\n";
    Plan plan = readPlan(file, save("plan", sheet));
    assertThat(stopIds(plan.getRoutesList())).containsExactly(List.of("12", "1.0"));
    assertThat(plan.getRoutes(0).getVehicleType()).isEqualTo("vehicle");
  }

  @Test
  void aTimeThatCannotBeReadStopsALockByTimeAlone() {
    String lock = "--lock=" + save("plan", "vehicle,id,departure\n2,p,22:30\n2,d,soon");
    assertThat(replanned(read(NIGHT), lock).request().getStart().getLockedRoutesCount()).isOne();
    assertThatThrownBy(() -> replanned(read(NIGHT), lock, "--lock-until=23:00"))
        .hasMessageContaining("the departure from \"d\"");
  }
}
