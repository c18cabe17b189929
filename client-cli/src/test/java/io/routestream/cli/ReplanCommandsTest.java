package io.routestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Re-planning from files, as a dispatcher does it. */
class ReplanCommandsTest {
  /** At 60 units an hour, one unit takes a minute. */
  private static final String ORDERS =
      """
      id,x,y,kg,from,to,service (min)
      depot,0,0,,08:00,16:00,
      mill,10,0,5,08:10,08:10,40
      inn,20,0,5,09:20,11:00,10
      farm,30,0,5,10:00,,10
      """;

  private static final String RUN_SHEET =
      """
      vehicle,type,id,arrival,wait,departure
      1,start,,,,08:00
      1,stop,mill,08:10,,08:50
      1,stop,inn,09:00,00:20,09:30
      1,stop,farm,09:40,00:20,10:10
      """;

  @TempDir Path folder;

  private Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Invocation solve(String orders, Object... flags) throws IOException {
    Stream<Object> usual =
        Stream.of(
            "solve", save("orders.csv", orders), "--capacity=50", "--speed=60", "--iterations=200");
    return Invocation.of(Stream.concat(usual, Stream.of(flags)).toArray());
  }

  private String lock(String runSheet) throws IOException {
    return "--lock=" + save("driven.csv", runSheet);
  }

  @Test
  void aVanAtACustomerCannotHaveLeftForANewOrder() throws IOException {
    String late = ORDERS + "kiosk,12,0,,08:35,08:40,5\n";
    assertThat(solve(late, "--vehicles=1", lock(RUN_SHEET), "--lock-until=08:30").exits(3).out())
        .contains("08:10:00  mill (locked, leaves 08:50:00)")
        .containsPattern("kiosk: .*08:52.*08:40.*\\(row 6\\)");
  }

  @Test
  void aVanThatHasLeftGetsANewDeliveryOnlyIfGoodsAreInterchangeable() throws IOException {
    String swapped = ORDERS.replace("farm", "kiosk");
    String[] flags = {"--vehicles=1", lock(RUN_SHEET), "--lock-until=08:30"};
    assertThat(solve(swapped, (Object[]) flags).exits(3).out()).contains("Unassigned: 1 stop");
    Path json = folder.resolve("driven.json");
    solve(ORDERS, "--vehicles=1", "--output", json).exits(0);
    solve(swapped, "--vehicles=1", "--lock", json, "--lock-until=08:30", "--interchangeable-goods")
        .exits(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "xlsx", "json", "vroom.json"})
  void correctedTimesOutlastASecondReplanning(String extension) throws IOException {
    String corrected =
        RUN_SHEET.replace("08:10,,08:50", "08:15,,08:47").replace("00:20,09:30", "00:20,09:44");
    Path next = folder.resolve("next." + extension);
    solve(ORDERS, lock(corrected), "--lock-until=09:35", "--output", next).exits(0);
    assertThat(solve(ORDERS, "--lock", next, "--lock-until=09:40").exits(0).out())
        .contains(
            "08:15:00  mill (locked, leaves 08:47:00; late by 00:05:00)",
            "09:00:00  inn (locked, leaves 09:44:00; waits 00:20:00)",
            "09:54:00  farm");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "xlsx", "json", "vroom.json"})
  void anOrderThatHasGrownIsNotOnBoard(String extension) throws IOException {
    Path driven = folder.resolve("driven." + extension);
    solve(ORDERS, "--vehicles=1", "--output", driven).exits(0);
    String grown = ORDERS.replace("farm,30,0,5", "farm,30,0,9");
    assertThat(solve(grown, "--vehicles=1", "--lock", driven, "--lock-until=08:30").exits(3).out())
        .containsPattern("farm: .*left without its goods");
  }

  @Test
  void rowsThatWereSwappedKeepTheirGoods() throws IOException {
    String swapped =
        "vehicle,type,id,departure,load\n1,start,,08:00,15\n1,stop,mill,08:50,10\n"
            + "1,stop,farm,10:10,0\n1,stop,inn,10:30,5\n";
    assertThat(solve(ORDERS, "--vehicles=1", lock(swapped), "--lock-until=10:05").exits(0).err())
        .contains("the loads of vehicle 1 do not add up");
  }

  @Test
  void aLaterDepartureMovesTheVisitsThatStillHaveTheirPlannedTimes() throws IOException {
    Invocation run = solve(ORDERS, lock(RUN_SHEET.replace("08:50", "09:25")), "--lock-until=09:30");
    assertThat(run.exits(0).out()).contains("mill (locked, leaves 09:25:00)", "09:40:00  inn\n");
    assertThat(run.err()).contains("reaches \"inn\" at 09:00:00, but sets out for it at 09:25:00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "xlsx", "json"})
  void aBreakdownAndItsGoodsOutlastASecondReplanning(String extension) throws IOException {
    Path next = folder.resolve("next." + extension);
    solve(ORDERS, lock(RUN_SHEET), "--lock-until=08:30", "--out-of-service=1", "--output", next)
        .exits(3);
    assertThat(solve(ORDERS, "--lock", next, "--lock-until=08:40").exits(3).out())
        .contains("Vehicle 1: out of service", "Unassigned: 2 stops");
    assertThat(
            solve(
                    ORDERS,
                    "--lock",
                    next,
                    "--lock-until=08:40",
                    "--out-of-service=1",
                    "--unloaded=1")
                .exits(0)
                .out())
        .contains("Route 1: 1 stop", "Route 2: 2 stops");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "xlsx", "json"})
  void aDelayedVanGoesOnFromWhereItStands(String extension) throws IOException {
    Path next = folder.resolve("next." + extension);
    solve(
            ORDERS,
            lock(RUN_SHEET),
            "--lock-until=08:55",
            "--delayed=1=10:30",
            "--position=1=20,7",
            "--output",
            next)
        .exits(0);
    assertThat(solve(ORDERS, "--lock", next, "--lock-until=09:00").exits(0).out())
        .contains("10:37:00  inn", "Vehicle 1: available from 10:30:00 at 20, 7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --delayed=1=20m          | is before now, 08:30:00
          --delayed=10:15          | needs a vehicle and a value
          --out-of-service=3       | is no vehicle's number or name
          --position=1=north       | is not two numbers
          --reassignment-cost=-1   | from 0 up
          """)
  void aFactThatMakesNoSenseIsRefused(String flag, String cause) throws IOException {
    assertThat(
            solve(ORDERS, "--vehicles=2", lock(RUN_SHEET), "--lock-until=08:30", flag).failsWith(2))
        .contains(flag.split("=", 2)[0], cause);
  }

  @Test
  void aFactIsNeverIgnoredForLackOfAPlanOrATime() throws IOException {
    assertThat(solve(ORDERS, lock(RUN_SHEET), "--out-of-service=1").failsWith(2))
        .contains("--out-of-service needs --lock-until");
    assertThat(solve(ORDERS, "--reassignment-cost=5").failsWith(2)).contains("needs --initial");
  }

  @Test
  void checkFindsGoodsThatChangedVans() throws IOException {
    Path moved = save("moved.csv", RUN_SHEET.replace("1,stop,farm", "2,stop,farm"));
    Path orders = save("orders.csv", ORDERS);
    Invocation.of("check", orders, moved, "--capacity=50", "--speed=60").exits(0);
    assertThat(
            Invocation.of(
                    "check",
                    orders,
                    moved,
                    "--capacity=50",
                    "--speed=60",
                    lock(RUN_SHEET),
                    "--lock-until=08:30")
                .exits(3)
                .out())
        .contains("goods: ", "\"farm\" (row 5)");
  }
}
