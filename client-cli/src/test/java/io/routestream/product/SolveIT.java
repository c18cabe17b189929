package io.routestream.product;

import static io.routestream.product.Product.WAREHOUSE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The one-shot solve, in what only a real process shows. */
class SolveIT {
  @TempDir Path folder;

  @Test
  void ctrlCWritesAValidPlanAndLeavesNoProcess() {
    Path plan = folder.resolve("plan.sol");
    try (Program solve = Product.start("solve", WAREHOUSE, "--time-limit=1h", "--output", plan)) {
      solve.awaitErr("cost");
      assertThat(solve.handle().info().command().orElseThrow()).endsWith("/java");
      assertThat(solve.handle().descendants()).isEmpty();

      assertThat(solve.signal("INT").exits(0).err()).contains("Stopped after");
    }
    Product.start("check", WAREHOUSE, plan).exits(0);
  }

  @Test
  void aMissingFileGetsOneLine() {
    assertThat(Product.start("solve", folder.resolve("absent.vrp")).failsWith(2))
        .contains("absent.vrp");
  }

  @Test
  void aBrokenFileGetsOneLine() throws IOException {
    String broken = Files.readString(WAREHOUSE).replace("2 91 83", "2 91 north");
    Path file = Files.writeString(folder.resolve("broken.vrp"), broken);

    assertThat(Product.start("solve", file).failsWith(2)).contains("broken.vrp", "north");
  }

  @Test
  void runningOutOfMemoryGetsOneLine() throws IOException {
    StringBuilder stops = new StringBuilder("id,x,y\ndepot,0,0\n");
    for (int i = 0; i < 200_000; i++) {
      stops.append(i).append(',').append(i % 997).append(',').append(i % 991).append('\n');
    }
    Path file = Files.writeString(folder.resolve("large.csv"), stops);

    Program solve = Product.start(Map.of("JAVA_OPTS", "-Xmx16m"), List.of("solve", file));

    assertThat(solve.failsWith(1)).contains("out of memory", "-Xmx");
  }

  /** By way of a script, since this JVM's own locale may be unable to pass such a name. */
  @Test
  void anAsciiLocaleHarmsNeitherFileNamesNorOutput() throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("script"),
            """
            cd "$1" && trap 'rm Läden.csv' EXIT
            printf 'id,x,y\\ndepot,0,0\\n東京,3,4\\n' > Läden.csv
            LC_ALL=C "$2" solve Läden.csv
            """);

    assertThat(Program.start("sh", script, folder, Product.COMMAND).exits(0).out()).contains("東京");
  }

  @Test
  void anOpenDescriptorIsWrittenThroughAndNotReplaced() throws IOException {
    Path log = Files.writeString(folder.resolve("log"), "earlier\n");
    String line = "\"$0\" solve \"$1\" --iterations 1 --output /dev/fd/3 3>>\"$2\"";

    Program.start("sh", "-c", line, Product.COMMAND, WAREHOUSE, log).exits(0);

    assertThat(log).content().startsWith("earlier\nRoute 1");
  }

  @Test
  void anIndependentCheckerAcceptsThePlanAndItsCost() throws IOException {
    Program.assumeInstalled("python3");
    Path checker = Product.shared("tools/check_solution.py");
    Path problem = Product.shared("instances/cmt/CMT1.vrp");

    Program solve =
        Product.start("solve", problem, "--rounding=none", "--time-limit=200ms", "--format=sol");
    Path plan = Files.writeString(folder.resolve("plan"), solve.exits(0).out());
    String verdict = Program.start("python3", checker, problem, plan, "none").exits(0).out();

    assertThat(lastNumber(verdict)).isCloseTo(lastNumber(solve.out()), within(0.01));
  }

  private static double lastNumber(String text) {
    String[] words = text.strip().split("\\s+");
    return Double.parseDouble(words[words.length - 1]);
  }
}
