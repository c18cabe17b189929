package io.routestream.cli;

import static io.routestream.cli.Invocation.WAREHOUSE;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two commands that need no server but their own. */
class SolveAndCheckTest {
  /** Each stop needs a vehicle to itself: there and back twice, 10 + 20. */
  private static final String TWO_STOPS =
      """
      {"depot": {"x": 0, "y": 0}, "capacity": [10], "stops": [
        {"id": "a", "location": {"x": 3, "y": 4}, "demand": [6]},
        {"id": "b", "location": {"x": 6, "y": 8}, "demand": [6]}]}
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void thePlanGoesToStandardOutputAndAllElseToStandardError() throws IOException {
    Invocation solve = Invocation.of("solve", file("p.json", TWO_STOPS), "--format=json").exits(0);

    assertThat(JsonParser.parseString(solve.out()).getAsJsonObject().get("cost").getAsDouble())
        .isEqualTo(30);
    assertThat(solve.err()).contains("cost 30, 2 routes (Euclidean").doesNotContain("\r", "\033");
  }

  @Test
  void theExtensionPicksTheFormatAndCheckAcceptsThePlan() throws IOException {
    Path problem = file("p.json", TWO_STOPS);
    Path plan = folder.resolve("plan.sol");

    assertThat(Invocation.of("solve", problem, "--output", plan).exits(0).out()).isEmpty();

    assertThat(plan).content().startsWith("Route #1: ").endsWith("Cost 30\n");
    assertThat(Invocation.of("check", problem, plan).exits(0).out())
        .startsWith("Feasible: cost 30,");
  }

  @Test
  void checkListsBrokenRulesAndAWrongCost() throws IOException {
    Path plan = file("plan.sol", "Route #1: 1 2\nCost 19\n");

    Invocation check = Invocation.of("check", file("p.json", TWO_STOPS), plan).exits(3);

    assertThat(check.out()).startsWith("capacity: ").contains("1 broken rule: cost 20,");
    assertThat(check.err()).contains("states another cost: 19");
  }

  @Test
  void checkNeverPassesOverALockInSilence() throws IOException {
    Path plan = file("plan.sol", "Route #1: 1\nRoute #2: 2\n");
    String start = "{\"lockedRoutes\": [{\"visits\": [{\"stopId\": \"b\"}]}]}";
    Path request = file("r.json", "{\"problem\": " + TWO_STOPS + ", \"start\": " + start + "}");
    Path other = file("other.sol", "Route #1: 2\nRoute #2: 1\n");

    Invocation.of("check", request, plan, "--lock", plan).exits(0);
    assertThat(Invocation.of("check", request, plan, "--lock", other).exits(3).out())
        .startsWith("lock: ");
    assertThat(Invocation.of("check", request, file("one.sol", "Route #1: 1 2\n")).exits(3).out())
        .contains("lock: ");
  }

  @Test
  void unassignedStopsGiveThePlanAndExitCode3() throws IOException {
    Invocation solve = Invocation.of("solve", file("p.json", TWO_STOPS), "--vehicles=1").exits(3);

    assertThat(solve.out()).contains("Route 1", "Unassigned");
    assertThat(solve.err()).contains("1 required stop unassigned");
  }

  @Test
  void aRefusalListsEveryFault() throws IOException {
    Path problem = file("p.json", TWO_STOPS.replace("[6]", "[-6]"));

    assertThat(Invocation.of("solve", problem).exits(2).err())
        .hasLineCount(3)
        .contains("refused", "stops[0].demand", "stops[1].demand");
  }

  @Test
  void ctrlCEndsTheSolveAndWritesAValidPlan() {
    Path plan = folder.resolve("plan.sol");

    Invocation solve = Invocation.of("solve", WAREHOUSE, "--time-limit=1h", "--output", plan);

    assertThat(solve.awaitErr("cost").pressCtrlC().exits(0).err()).contains("Stopped after");
    Invocation.of("check", WAREHOUSE, plan).exits(0);
  }

  @Test
  void anUnwritablePathIsReportedBeforeTheSolve() {
    Path plan = folder.resolve("nowhere/plan.sol");

    assertThat(Invocation.of("solve", WAREHOUSE, "--time-limit=1h", "--output", plan).failsWith(2))
        .contains("cannot write " + plan + ": no such file or folder");
  }

  @Test
  void thePlanNeverReplacesItsProblem() throws IOException {
    Path problem = file("p.json", TWO_STOPS);

    assertThat(Invocation.of("solve", problem, "--output", problem).failsWith(2))
        .contains("overwrite");
    assertThat(problem).hasContent(TWO_STOPS);
  }

  @Test
  void aPlanWhoseFolderVanishedIsPrinted() throws IOException {
    Path doomed = Files.createDirectory(folder.resolve("doomed"));
    Invocation solve =
        Invocation.of("solve", WAREHOUSE, "--time-limit=1h", "--output", doomed.resolve("p.sol"));
    solve.awaitErr("cost");

    Files.delete(doomed);

    assertThat(solve.pressCtrlC().exits(1).out()).startsWith("Route #1: ");
    assertThat(solve.err()).contains("the plan went to standard output");
  }
}
