package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import io.routestream.formats.ProblemFile;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Shipment;
import io.routestream.v1.Stop;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shipments, pickups, priorities, repeated customers and doubtful places. */
class SheetOrdersTest extends SheetFixtures {
  private static final String ONE_ROW =
      """
      id,origin_lat,origin_lon,Pickup from,Pickup until,lat,lng,from,to,kg
      depot,,,,,48.0,9.0
      box,48.2,9.0,08:00,09:00,48.1,9.0,10:00,11:00,7
      """;

  @Test
  void twoPlacesInARowAreAShipment() {
    ProblemFile file = read(ONE_ROW, "--capacity=10");
    Problem problem = file.request().getProblem();
    assertThat(problem.getShipmentsList())
        .extracting(Shipment::getPickupStopId, Shipment::getDeliveryStopId, Shipment::getAmountList)
        .containsExactly(tuple("box pickup", "box", List.of(7.0)));
    assertThat(problem.getStopsList())
        .extracting(stop -> hours(stop.getTimeWindowsList()), Stop::getDemandCount)
        .containsExactly(tuple("08:00-09:00", 0), tuple("10:00-11:00", 0));
    assertThat(stopIds(solve(file).getRoutesList())).containsExactly(List.of("box pickup", "box"));
  }

  @Test
  void aPickupAndADeliveryWithOneNumberAreAShipment() {
    String sheet =
        """
        id,type,lat,lng,hours,kg
        depot,,48.0,9.0
        box,Abholung,48.2,9.0,8-9,7
        box,Lieferung,48.1,9.0,10-11,%s
        """;
    assertThat(problem(sheet.formatted("7"), "--capacity=10"))
        .isEqualTo(problem(sheet.formatted(""), "--capacity=10"))
        .isEqualTo(problem(ONE_ROW, "--capacity=10"));
    assertRefused(
        sheet.formatted("8"), "picks up one amount and delivers another", "--capacity=10");
    assertRefused(
        sheet.formatted("7") + "box,delivery,48.3,9,,7", "more than two rows", "--capacity=10");
  }

  @Test
  void aColumnMayLinkTheTwoRows() {
    String sheet = "id,type,shipment,x,y\ndepot,,,0,0\n1,D,s,1,1\n2,P,s,2,2\n3,P,,3,3\n";
    assertThat(problem(sheet).getShipmentsList())
        .extracting(Shipment::getPickupStopId, Shipment::getDeliveryStopId)
        .containsExactly(tuple("2", "1"));
  }

  @Test
  void aRowWithOnePlaceOrAPickupAtTheDepotIsASingleStop() {
    String sheet =
        """
        id,pickup lat,pickup lng,delivery lat,delivery lng,kg
        depot,48,9,,
        a,,,48.1,9,1
        b,48.2,9,,,2
        c,48,9,48.3,9,3
        """;
    Problem problem = problem(sheet, "--capacity=9");
    assertThat(problem.getShipmentsList()).isEmpty();
    assertThat(problem.getStopsList())
        .extracting(Stop::getDemandList, Stop::getPickupList)
        .containsExactly(
            tuple(List.of(1.0), List.of()),
            tuple(List.of(), List.of(2.0)),
            tuple(List.of(3.0), List.of()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Pick-up", "collection", "Abholung", "Enlèvement", "recogida", "ritiro"})
  void aPickupsAmountIsCollectedSoOneVehicleServesBoth(String type) {
    String sheet = "id,type,x,y,weight\ndepot,,0,0\nin,%s,1,0,60\nout,delivery,2,0,60\n";
    Plan plan = solve(read(sheet.formatted(type), "--capacity=100"));
    assertThat(stopIds(plan.getRoutesList())).containsExactly(List.of("out", "in"));
  }

  @Test
  void aCustomersSecondLineIsToldApartByItsRow() {
    String sheet = "Customer,x,y\ndepot,0,0\nMill Cafe,1,1\nMill Cafe,1,1\nMill Cafe,5,5\n";
    assertThat(problem(sheet).getStopsList())
        .extracting(Stop::getId)
        .containsExactly("Mill Cafe", "Mill Cafe (row 4)", "Mill Cafe (row 5)");
    assertRefused(
        sheet.replace("Customer", "Order"),
        "line 5: \"Mill Cafe\" in column \"Order\" is also the id on line 3");
  }

  @ParameterizedTest
  @CsvSource({
    "Priority, 1, 5",
    "Priority, low, high",
    "Priorität, normal, dringend",
    "Priority (1 = high), 3, 1",
    "Urgent, no, yes"
  })
  void theMoreImportantOrderGetsTheOnlyRoom(String heading, String less, String more) {
    String sheet =
        "id,x,y,kg,%s\ndepot,0,0\nnear,1,0,6,%s\nfar,9,0,6,%s\n".formatted(heading, less, more);
    Plan plan = solve(read(sheet, "--capacity=10", "--vehicles=1"));
    assertThat(stopIds(plan.getRoutesList())).containsExactly(List.of("far"));
  }

  @Test
  void strayPlacesAreNamedWithTheirLikelyCause() {
    String sheet =
        """
        id,lat,lng
        lost,0,0
        depot,48.1,11.5
        fine,48.2,11.6
        turned,11.6,48.2
        west,48.2,-11.6
        """;
    assertThat(read(sheet).warnings())
        .singleElement(STRING)
        .contains("line 2 (\"lost\") is at 0, 0", "geocoder")
        .contains("line 5 (\"turned\") seems to have its latitude and longitude swapped")
        .contains("line 6 (\"west\") seems to have a wrong sign")
        .doesNotContain("fine");
    assertThat(read("id,lat,lng\ndepot,48,11\na,53,10\nb,41,2\nc,45,9\n").warnings()).isEmpty();
  }

  @Test
  void degreesUnderXAndYArePointedOutWithTheFlagsThatMendIt() {
    String sheet = "id,X,Y\ndepot,11.5,48.1\na,11.6,48.2\n";
    assertThat(read(sheet).warnings())
        .singleElement(STRING)
        .contains("look like degrees", "--column lng=X --column lat=Y");
    assertThat(problem(sheet, "--column=lng=X", "--column=lat=Y").getDepot().getLat())
        .isEqualTo(48.1);
    assertThat(read("id,X,Y\ndepot,0,0\na,0.5,1.5\n").warnings()).isEmpty();
  }
}
