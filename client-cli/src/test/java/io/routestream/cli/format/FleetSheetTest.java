package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import io.routestream.v1.Break;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.RoadProfile;
import io.routestream.v1.Roads;
import io.routestream.v1.Route;
import io.routestream.v1.VehicleType;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FleetSheetTest extends SheetFixtures {
  private static final String ORDERS =
      """
      id,lat,lng,Pallets,Weight (kg)
      depot,48.0,9.0
      a,48.1,9.0,1,100
      """;

  private static final String DEPOTS =
      """
      id,type,lat,lng,hours,skills
      north,depot,48.2,9,7-17,keys
      south,depot,48.0,9,,
      a,,48.1,9,,
      """;

  private VehicleType vehicle(String headings, String cells, String... flags) {
    String orders = "id,lat,lng\ndepot,48,9\na,48.1,9\n";
    String[] all =
        Stream.concat(Stream.of(fleet(headings + "\n" + cells)), Stream.of(flags))
            .toArray(String[]::new);
    return problem(orders, all).getVehicleTypes(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Vehicle,Count,Capacity (kg),Start,End,Skills",
        "Fahrzeug,Anzahl,Nutzlast kg,Schichtbeginn,Schichtende,Ausstattung",
        "Véhicule,Quantité,Charge utile (kg),Heure de début,Heure de fin,Compétences",
        "vehiculo,cantidad,capacidad_kg,inicio_turno,fin_turno,habilidades",
        "Veículo,Quantidade,Capacidade (Kg),Início,Fim,Habilidades",
        "Veicolo,Quantità,Portata (kg),Inizio turno,Fine turno,Competenze",
        "Voertuig,Aantal,Laadvermogen (kg),Begintijd,Eindtijd,Vaardigheden"
      })
  void eachRowIsVehiclesWithTheirOwnNameCapacityShiftAndSkills(String headings) {
    String fleet =
        fleet(headings + "\nVan,2,900,06:30,14:00,\"Chilled, keys.\"\nTrike,,80,9,13,\n");
    assertThat(problem(ORDERS, fleet).getVehicleTypesList())
        .extracting(
            type -> List.copyOf(type.getVehicleNamesList()),
            VehicleType::getCapacityList,
            type -> hours(List.of(type.getShift())),
            type -> List.copyOf(type.getSkillsList()))
        .containsExactly(
            tuple(
                List.of("Van 1", "Van 2"),
                List.of(900.0),
                "06:30-14:00",
                List.of("chilled", "keys")),
            tuple(List.of("Trike"), List.of(80.0), "09:00-13:00", List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Max weight (t),Pallet capacity | 1.2,4",
        "Payload (lbs),Pallets          | 2645.547146,4",
        "capacity,capacity 2            | 4,1200",
        "Capacity,Capacity (kg)         | 4,1200"
      })
  void capacitiesFindTheirLoadsAndTakeTheirUnits(String headings, String cells) {
    assertThat(problem(ORDERS, fleet(headings + "\n" + cells)).getVehicleTypes(0).getCapacityList())
        .containsExactly(4.0, 1200.0);
  }

  @Test
  void aLoadOrACapacityWithoutItsMatchIsNeverPassedOver() {
    assertRefused(
        ORDERS, "it is not clear which of the orders' loads", fleet("Vehicle,Capacity\nVan,9"));
    assertRefused(ORDERS, "give --capacity Q,Q", fleet("Vehicle\nVan"));
    assertThat(read(ORDERS, fleet("Vehicle,Capacity (kg),Capacity (m3)\nVan,900,8")).warnings())
        .anyMatch(warning -> warning.contains("\"Pallets\" is not used"))
        .anyMatch(warning -> warning.contains("\"Capacity (m3)\" is not used"));
  }

  @Test
  void anEmptyCapacityIsNoLimitUnlessTheFlagGivesOne() {
    String fleet = fleet("Vehicle,Count,Pallets,Max kg\nVan,any,4,\n");
    assertThat(solve(read(ORDERS, fleet)).getUnassignedList()).isEmpty();
    assertThat(read(ORDERS, fleet).warnings())
        .containsExactly("An empty capacity is no limit, for \"Van\".");
    VehicleType van = problem(ORDERS, fleet, "--capacity=9,50").getVehicleTypes(0);
    assertThat(van.getCapacityList()).containsExactly(4.0, 50.0);
    assertThat(van.hasCount()).isFalse();
    assertRefused(ORDERS, "leave out --vehicles", fleet, "--vehicles=2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Break (min),Break from,Break to | 30,11:00,14:00 | 11:00-13:30",
        "Pause von,Pause bis             | 12:00,12:30    | 12:00-12:00",
        "Lunch                           | 12:00-12:30    | 12:00-12:00",
        "Shift,Break,Break window        | 22-6,0.5,1-3   | 25:00-26:30",
        "Break duration                  | 30             | ''"
      })
  void aBreakLiesWithinItsWindow(String headings, String cells, String begins) {
    assertThat(vehicle(headings, cells).getBreaksList())
        .extracting(Break::getDuration, pause -> hours(pause.getTimeWindowsList()))
        .containsExactly(tuple(1800.0, begins));
  }

  @Test
  void costsAndLimitsBecomeMetresAndSeconds() {
    VehicleType van =
        vehicle(
            "Fixed cost;Cost per km;€/hour;Max stops;Range (mi);Max hours;Max driving time;Speed",
            "80 €;0,50;36;12;100;9;4:30;25",
            "--max-stops=3");
    assertThat(
            van.toBuilder()
                .clearStart()
                .clearEnd()
                .clearId()
                .clearVehicleNames()
                .clearCount()
                .build())
        .isEqualTo(
            VehicleType.newBuilder()
                .setFixedCost(80)
                .setCostPerDistance(0.0005)
                .setCostPerTime(0.01)
                .setMaxStops(12)
                .setMaxDistance(160_934.4)
                .setMaxDuration(9 * 3600)
                .setMaxDrivingTime(4.5 * 3600)
                .setSpeedFactor(0.5)
                .build());
    assertThat(vehicle("Vehicle,Fixed cost", "Van,80").getCostPerDistance()).isEqualTo(0.001);
    assertThat(vehicle("Vehicle,Max stops", "Van,", "--max-stops=3").getMaxStops()).isEqualTo(3);
  }

  @Test
  void vehiclesTakeTheHoursAndSkillsOfTheDepotsThatTheyName() {
    String fleet = fleet("Vehicle,Depot,End depot,Shift\nA,North,south,6-14\nB,north,open,\n");
    assertThat(problem(DEPOTS, fleet).getVehicleTypesList())
        .extracting(
            type -> type.getStart().getLat(),
            type -> type.getEnd().getLat(),
            VehicleType::getOpenEnd,
            type -> hours(List.of(type.getShift())),
            type -> type.getSkills(0))
        .containsExactly(
            tuple(48.2, 48.0, false, "07:00-14:00", "keys"),
            tuple(48.2, 0.0, true, "07:00-17:00", "keys"));
    assertRefused(
        DEPOTS, "line 2: \"east\" in column \"Depot\" names none", fleet("Vehicle,Depot\nA,east"));
    assertRefused(DEPOTS, "there are several depots", fleet("Vehicle\nA"));
  }

  @Test
  void vehiclesWithTheirOwnPlacesNeedNoDepotRow() {
    String fleet = fleet("id,start_lat,start_lon,end_lat,end_lon\nA,48,9,48.2,9\n");
    Plan plan = solve(read("id,lat,lng\na,48.1,9\n", fleet));
    assertThat(plan.getDistance()).isBetween(22_200.0, 22_300.0);
  }

  @Test
  void vehiclesThatDoNotWorkOnTheDayAreLeftOut() {
    String fleet =
        fleet(
            "Vehicle,Available,Count,Date\nA,no,1,\nB,yes,0,\nC,yes,1,2026-05-05\nD,,1,2026-05-04\n");
    assertThat(
            problem("id,lat,lng\ndepot,48,9\n", fleet, "--date=2026-05-04").getVehicleTypesList())
        .extracting(VehicleType::getId)
        .containsExactly("D");
  }

  @Test
  void anOrderStaysOnTheVehicleThatItNames() {
    String orders =
        "id,x,y,Vehicle,Refrigerated\ndepot,0,0\na,1,0,van-2,no\nb,1,1,,yes\nc,1,2,%s,\n";
    String fleet = fleet("Vehicle,Type,Refrigerated\nVAN 1,small,yes\nVAN 2,large,no\n");
    assertThat(solve(read(orders.formatted("large"), fleet)).getRoutesList())
        .extracting(Route::getVehicleType, Route::getVisitsCount)
        .containsExactlyInAnyOrder(tuple("VAN 1", 1), tuple("VAN 2", 2));
    assertRefused(
        orders.formatted("VAN 3"),
        "line 5: \"VAN 3\" in column \"Vehicle\" names no vehicle",
        fleet);
  }

  @Test
  void profilesCountOnRoadsAndAreReportedElsewhere() {
    String fleet = fleet("Vehicle,Profile\nA,Lastenrad\nB,truck\nC,\n");
    Path orders = save("orders.csv", "id,lat,lng\ndepot,48,9\na,48.1,9\n");
    Problem problem =
        ReadOptions.of(fleet).read(orders, Roads.getDefaultInstance()).request().getProblem();
    assertThat(problem.getVehicleTypesList())
        .extracting(VehicleType::getProfile)
        .containsExactly("bicycle", "truck", "");
    assertThat(problem.getProfilesList())
        .extracting(profile -> profile.getTravel().getRoads().getProfile())
        .containsExactly(RoadProfile.ROAD_PROFILE_BICYCLE, RoadProfile.ROAD_PROFILE_TRUCK);
    assertThat(read(orders, fleet).warnings())
        .singleElement(STRING)
        .contains("\"Profile\" is not used");
  }
}
