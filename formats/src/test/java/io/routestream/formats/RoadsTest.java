package io.routestream.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.input.Setting;
import io.routestream.formats.vroom.PlanReport;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.RoadProfile;
import io.routestream.v1.Roads;
import io.routestream.v1.Route;
import io.routestream.v1.VehicleType;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Asking for roads, and writing plans that were made on them. */
class RoadsTest {
  private static final Roads ROADS = Roads.getDefaultInstance();
  private static final String PLACES =
      "'depot':{'lat':38.5,'lng':-120.2},'stops':[{'id':'1','location':{'lat':43.252,'lng':-126.453}}]";
  private static final String JOB = "'jobs':[{'id':1,'location':[-126.453,43.252],'service':10}]";

  /** The example of Google's description of the format: from the depot round a bend to the stop. */
  private static final String POLYLINE = "_p~iF~ps|U_ulLnnqC_mqNvxq`@";

  private static ProblemFile read(String json, ReadSettings settings) {
    byte[] bytes = ("{" + json + "}").replace('\'', '"').getBytes(UTF_8);
    return ProblemFile.read(InputFiles.of(new NamedBytes("day", bytes)), settings, Setting::key);
  }

  private static ProblemFile onRoads(String json) {
    return read(json, ReadSettings.NONE.withRoads(ROADS));
  }

  private static String vroom(String vehicle) {
    return JOB + ",'vehicles':[{'id':7,'start':[-120.2,38.5]" + vehicle + "}]";
  }

  private static Plan.Builder plan() {
    Plan.Builder plan = Plan.newBuilder().setCost(100.4);
    plan.getRoadsBuilder().setFingerprint("0012e5").setAttribution("Map <data>");
    Route.Builder route = plan.addRoutesBuilder().setVehicle(1).setGeometry(POLYLINE);
    route.setCost(100.4).setDistance(1234.5).setStartTime(0.4).setEndTime(111.2).setDuration(110.8);
    route
        .addVisitsBuilder()
        .setStopId("1")
        .setArrival(100.8)
        .setWait(0.4)
        .setDeparture(111.2)
        .setDistance(1234.5);
    return plan;
  }

  private static byte[] bytes(ProblemFile file, Plan.Builder plan, PlanFormat format)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    file.write(new PlanReport(plan.build(), Duration.ZERO), format, out);
    return out.toByteArray();
  }

  private static JsonObject json(ProblemFile file, Plan.Builder plan, PlanFormat format)
      throws IOException {
    return JsonParser.parseString(new String(bytes(file, plan, format), UTF_8)).getAsJsonObject();
  }

  @Test
  void everyProfileGetsTheRoadsAndKeepsItsOwnKindOfVehicle() {
    Roads asked =
        Roads.newBuilder()
            .setProfile(RoadProfile.ROAD_PROFILE_TRUCK)
            .setMaxSnapDistance(40)
            .build();
    String own = "{'roads':{'profile':'ROAD_PROFILE_BICYCLE','geometry':true}}";
    Problem problem =
        read(
                PLACES + ",'profiles':[{'id':'bike','travel':" + own + "}]",
                ReadSettings.NONE.withRoads(asked))
            .request()
            .getProblem();
    assertThat(problem.getTravel().getRoads()).isEqualTo(asked);
    assertThat(problem.getProfiles(0).getTravel().getRoads())
        .isEqualTo(
            asked.toBuilder()
                .setProfile(RoadProfile.ROAD_PROFILE_BICYCLE)
                .setGeometry(true)
                .build());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        PLACES + ",'travel':{'speed':9} | the problem has a speed",
        PLACES + ",'travel':{'durations':[[0,1],[1,0]]} | the problem has a matrix",
        PLACES + ",'travel':{'rounding':'ROUNDING_NEAREST'} | the problem has a rounding",
        PLACES + ",'profiles':[{'id':'slow','travel':{'speed':2}}] | \" has a speed\"",
        "'depot':{'x':0,'y':0},'stops':[{'location':{'x':1,'y':1}}] | needs a latitude"
      })
  void whatRoadsCannotServeIsRefusedUnlessTheyAreOptional(String json, String message) {
    assertThatThrownBy(() -> onRoads(json)).hasMessageContaining(message);
    assertThat(read(json, ReadSettings.NONE.withRoadsIfUsable(ROADS)).request())
        .isEqualTo(read(json, ReadSettings.NONE).request());
  }

  @ParameterizedTest
  @EnumSource
  void aFormatThatDrawsAsksForGeometry(PlanFormat format) {
    Roads roads = onRoads(PLACES).forFormat(format).request().getProblem().getTravel().getRoads();
    assertThat(roads.getGeometry()).isEqualTo(format.toString().matches("svg|geojson|html"));
    ProblemFile plain = read(PLACES, ReadSettings.NONE);
    assertThat(plain.forFormat(format).request()).isEqualTo(plain.request());
  }

  @ParameterizedTest
  @CsvSource({
    "car, CAR",
    "auto, CAR",
    "driving-hgv, TRUCK",
    "Truck, TRUCK",
    "bike, BICYCLE",
    "cycling-regular, BICYCLE"
  })
  void vroomsProfilesNameKindsOfVehicle(String name, String kind) {
    Roads roads =
        onRoads(vroom(",'profile':'" + name + "'")).request().getProblem().getTravel().getRoads();
    assertThat(roads.getProfile().name()).isEqualTo("ROAD_PROFILE_" + kind);
  }

  @Test
  void anUnknownProfileIsRefusedEvenWhereRoadsAreOptional() {
    assertThatThrownBy(
            () -> read(vroom(",'profile':'foot'"), ReadSettings.NONE.withRoadsIfUsable(ROADS)))
        .hasMessageContainingAll("vehicles[0].profile", "car, truck or bicycle");
  }

  @Test
  void vroomsVehiclesPayForDrivingTimeOnTheirOwnRoads() {
    String bike = "},{'id':8,'end':[0,0],'profile':'bike','speed_factor':0.5,'costs':{'per_km':20}";
    ProblemFile file = onRoads(vroom(bike) + ",'options':{'g':true}");
    Problem problem = file.request().getProblem();
    assertThat(problem.getVehicleTypesList())
        .extracting(
            VehicleType::getProfile,
            VehicleType::getCostPerDistance,
            VehicleType::getCostPerDrivingTime,
            VehicleType::getSpeedFactor)
        .containsExactly(tuple("", 0.0, 1.0, 0.0), tuple("bicycle", 0.02, 1.0, 0.5));
    assertThat(problem.getProfiles(0).getTravel().getRoads())
        .isEqualTo(
            Roads.newBuilder()
                .setProfile(RoadProfile.ROAD_PROFILE_BICYCLE)
                .setGeometry(true)
                .build());
    assertThat(file.notes()).isEmpty();
  }

  @Test
  void vroomsMatricesComeBeforeRoadsButDoNotMixWithThem() {
    String day =
        "'jobs':[{'id':1,'location_index':1}],'matrices':{'car':{'durations':[[0,5],[5,0]]}},'vehicles':[{'id':1,'start_index':0}%s]";
    assertThat(onRoads(day.formatted("")).request())
        .isEqualTo(read(day.formatted(""), ReadSettings.NONE).request());
    assertThatThrownBy(() -> onRoads(day.formatted(",{'id':2,'start_index':0,'profile':'bike'}")))
        .hasMessageContainingAll("matrices.bike", "cannot mix");
  }

  @Test
  void vroomsReplyHasTheGeometryAndWholeNumbersThatAddUp() throws IOException {
    JsonObject route =
        json(onRoads(vroom("")), plan(), PlanFormat.VROOM)
            .getAsJsonArray("routes")
            .get(0)
            .getAsJsonObject();
    JsonArray steps = route.getAsJsonArray("steps");
    assertThat(route.get("geometry").getAsString()).isEqualTo(POLYLINE);
    assertThat(route.get("distance").getAsInt()).isEqualTo(1235);
    assertThat(route.get("duration").getAsInt()).isEqualTo(101);
    assertThat(steps)
        .extracting(step -> step.getAsJsonObject().get("arrival").getAsInt())
        .containsExactly(0, 101, 111);
    assertThat(steps)
        .extracting(step -> step.getAsJsonObject().get("duration").getAsInt())
        .containsExactly(0, 101, 101);
  }

  @Test
  void geoJsonFollowsTheRoadsAndPutsABreakOnThem() throws IOException {
    Plan.Builder plan = plan();
    // The bend comes after about 32% of the line.
    plan.getRoutesBuilder(0).addVisitsBuilder(0).setBreakId("rest").setDistance(0.318 * 1234.5);
    JsonObject map = json(onRoads(PLACES), plan, PlanFormat.GEOJSON);
    JsonObject line = map.getAsJsonArray("features").get(0).getAsJsonObject();
    JsonArray rest =
        map.getAsJsonArray("features")
            .get(1)
            .getAsJsonObject()
            .getAsJsonObject("geometry")
            .getAsJsonArray("coordinates");
    assertThat(map.get("attribution").getAsString()).isEqualTo("Map <data>");
    assertThat(line.getAsJsonObject("geometry").get("coordinates"))
        .hasToString("[[-120.2,38.5],[-120.95,40.7],[-126.453,43.252]]");
    assertThat(line.getAsJsonObject("properties").get("distance").getAsDouble()).isEqualTo(1234.5);
    assertThat(rest.get(0).getAsDouble()).isCloseTo(-120.95, within(0.05));
    assertThat(rest.get(1).getAsDouble()).isCloseTo(40.7, within(0.05));
  }

  @ParameterizedTest
  @EnumSource(names = {"SVG", "HTML"})
  void picturesFollowTheRoadsAndGiveTheirCredit(PlanFormat format) throws IOException {
    assertThat(new String(bytes(onRoads(PLACES), plan(), format), UTF_8))
        .containsPattern("<polyline points=\"\\S+ (?!0.0,0.0)\\S+ 0.0,0.0\"")
        .contains("Map &lt;data&gt;");
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "CSV", "XLSX"})
  void aPlanGivesItsFingerprintBack(PlanFormat format) throws IOException {
    ProblemFile file = onRoads(PLACES);
    Plan read = file.readPlan(new NamedBytes("plan", bytes(file, plan(), format)));
    assertThat(read.getRoads().getFingerprint()).isEqualTo("0012e5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"the router is down", ""})
  void missingGeometryIsAWarning(String failure) {
    ProblemFile file = onRoads(PLACES).forFormat(PlanFormat.SVG);
    Plan.Builder plan = plan();
    assertThat(file.warnings(plan.build())).isEmpty();
    plan.getRoutesBuilder(0).clearGeometry();
    assertThat(onRoads(PLACES).warnings(plan.build())).isEmpty();
    plan.getRoadsBuilder().setGeometryFailure(failure);
    assertThat(file.warnings(plan.build()))
        .singleElement()
        .asString()
        .contains("straight lines", failure);
  }
}
