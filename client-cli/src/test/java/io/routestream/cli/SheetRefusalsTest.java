package io.routestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the server refuses in a sheet's request is told by row, column and flag. */
class SheetRefusalsTest {
  @TempDir Path folder;

  private Path save(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  @Test
  void aFaultNamesTheRowAndColumnOrTheFlag() throws IOException {
    Path orders = save("orders.csv", "Order,x,y\ndepot,0,0\n" + "a".repeat(5000) + ",1,1\n");
    assertThat(Invocation.of("solve", orders, "--max-stops=0").exits(Exit.BAD_INPUT).err())
        .contains(
            "orders.csv, line 3, column \"Order\": may have at most",
            "--max-stops: must be at least 1")
        .doesNotContain("problem.");
  }

  @Test
  void aLockThatCannotBeKeptIsRefusedOnTheClock() throws IOException {
    Path orders = save("orders.csv", "id,lat,lng,hours\ndepot,48,9,7-12\na,48.1,9,6:00-7:10\n");
    Path plan = save("plan.csv", "vehicle,id\n1,a\n");
    assertThat(Invocation.of("solve", orders, "--lock", plan).exits(Exit.BAD_INPUT).err())
        .contains("locked route 1: stop \"a\" (row 3) is reached at 07:13, but closes at 07:10");
  }
}
