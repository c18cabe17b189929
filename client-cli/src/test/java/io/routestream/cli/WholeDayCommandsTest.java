package io.routestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The objective's flags, priorities and plan mode, as the commands show them. */
class WholeDayCommandsTest {
  private static final String STEPS =
      """
      {"vehicles": [{"id": 1, "start_index": 0, "max_tasks": %d,
                     "steps": [{"type": "job", "id": 2}, {"type": "job", "id": 1}]}],
       "jobs": [{"id": 1, "location_index": 1, "priority": 3}, {"id": 2, "location_index": 2, "priority": 5}],
       "matrix": [[0, 10, 20], [10, 0, 10], [20, 10, 0]], "options": {"c": %b}}""";

  @TempDir Path folder;

  private Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theFileOrTheFlagAsksForPlanMode() throws IOException {
    Path asking = save("asking.json", STEPS.formatted(2, true));
    Path silent = save("silent.json", STEPS.formatted(2, false));
    String kept = "Route #1: 2 1\nCost 30\n";
    assertThat(Invocation.of("solve", asking, "--format=sol").exits(0).out()).isEqualTo(kept);
    assertThat(Invocation.of("solve", silent, "--plan-mode", "--format=sol").exits(0).out())
        .isEqualTo(kept);
    assertThat(
            Invocation.of("solve", asking, "--no-plan-mode", "--iterations=99", "--format=sol")
                .exits(0)
                .out())
        .isEqualTo("Route #1: 1 2\nCost 20\n");
  }

  @Test
  void aViolationInPlanModeIsToldInAnyFormatAndExitsWith3() throws IOException {
    Path file = save("steps.json", STEPS.formatted(1, true));
    assertThat(Invocation.of("solve", file, "--format=csv").exits(3).err())
        .contains("max_tasks: vehicle 1 at job 1", "with 1 violation");
  }

  @Test
  void planModeRefusesWhatItCannotHonour() throws IOException {
    Path file = save("steps.json", STEPS.formatted(2, true));
    assertThat(Invocation.of("solve", file, "--detach").failsWith(2)).contains("--no-plan-mode");
    assertThat(Invocation.of("solve", Invocation.WAREHOUSE, "--plan-mode").failsWith(2))
        .contains("needs a VROOM file");
  }

  @Test
  void progressTellsThePriorityThatIsUnassigned() throws IOException {
    Path file = save("steps.json", STEPS.formatted(1, false));
    assertThat(Invocation.of("solve", file, "--iterations=99").exits(3).err())
        .contains("1 required stop unassigned (priority 3)");
    assertThat(Invocation.of("solve", file, "--iterations=99", "--progress=jsonl").exits(3).err())
        .contains("\"unassignedPriority\":3");
  }

  @Test
  void fewestVehiclesComesBeforeCost() throws IOException {
    Path file = save("two.csv", "id,type,x,y\nw,depot,0,0\ne,depot,10,0\na,,1,0\nb,,9,0\n");
    assertThat(Invocation.of("solve", file, "--iterations=500").exits(0).err())
        .contains("cost 4, 2 routes");
    assertThat(Invocation.of("solve", file, "--iterations=500", "--fewest-vehicles").exits(0).out())
        .contains("Cost 18: 1 route");
  }

  @Test
  void checkChargesForUnevenRoutesOnlyWhenAsked() throws IOException {
    Path file = save("three.csv", "id,x,y\ndepot,0,0\na,1,0\nb,2,0\nc,-2,0\n");
    Path plan = save("plan.sol", "Route #1: 1 2\nRoute #2: 3\n");
    assertThat(Invocation.of("check", file, plan, "--balance=duration").exits(0).out())
        .contains("cost 8,");
    assertThat(Invocation.of("check", file, plan, "--balance=stops").exits(0).out())
        .contains("cost 25.78,");
    assertThat(Invocation.of("check", file, plan, "--balance=load").failsWith(2))
        .contains("expected duration or stops");
  }
}
