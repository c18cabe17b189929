package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.BadInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever happens to a file, reading it gives a problem or one line that names the file. */
@Timeout(300)
class DamagedFilesTest extends Fixtures {
  private static final int MUTATIONS = 160;
  private static final List<String> INSERTS =
      List.of(
          "-",
          "-1",
          "0",
          "2000000000",
          "99999999999999999999",
          "1e999",
          "NaN",
          "null",
          "[]",
          "{}",
          "\"",
          ",",
          ";",
          ":",
          ".",
          "\n",
          "\r",
          " ",
          "\0",
          "\u00ff",
          "\u001b",
          "%s",
          "EOF",
          "depot");

  static Stream<Arguments> problems() throws IOException {
    return Stream.of(
        Arguments.of(VrplibTest.TIDY, ""),
        Arguments.of(VrplibTest.FLEET, ""),
        Arguments.of(VrplibTest.SOLOMON, ""),
        Arguments.of(PairFilesTest.LI_LIM, ""),
        Arguments.of(PairFilesTest.SARTORI, ""),
        Arguments.of(MultiTripTest.TRIPS, ""),
        Arguments.of(VroomFixtures.request(VroomDayTest.DAY), ""),
        Arguments.of(VroomTest.input("\"costs\": {\"per_km\": 9}", "\"setup\": 5"), ""),
        Arguments.of(Files.readString(EXAMPLES.resolve("vroom.json")), ""),
        Arguments.of(Files.readString(EXAMPLES.resolve("mixed-fleet.json")), ""),
        Arguments.of(Files.readString(EXAMPLES.resolve("orders.csv")), "--capacity=900"));
  }

  @ParameterizedTest(name = "problem {index}")
  @MethodSource
  void problems(String text, String flag) {
    damage(text, path -> read(path, flag.isEmpty() ? new String[0] : new String[] {flag}));
  }

  @Test
  void osrmTables() throws IOException {
    damage(
        Files.readString(EXAMPLES.resolve("pharmacies-osrm.json")),
        path -> read(EXAMPLES.resolve("pharmacies.csv"), "--capacity=9", "--matrix=" + path));
  }

  @ParameterizedTest
  @EnumSource(names = {"SOL", "JSON", "CSV", "VROOM"})
  void plans(PlanFormat format) {
    ProblemFile file = read(VrplibTest.FLEET);
    damage(
        write(file, evaluate(file, "Route #2: 3\nRoute #3: 2").getPlan(), format),
        path -> readPlan(file, path));
  }

  @Test
  void filesThatAreNoProblemSayWhatTheyAre() {
    assertRefused(" \n", "the file is empty");
    assertRefused("PK\3\4", "save it as .xlsx or CSV");
    assertRefused("Route #1: 1 2\n", "this is a plan");
    assertRefused("Dear all,\n", "the format is not known");
    assertThatThrownBy(() -> read(folder)).hasMessageContaining("this is a folder");
    assertThatThrownBy(() -> read(folder.resolve("gone")))
        .hasMessageContaining("gone: no such file");
  }

  private void damage(String text, Consumer<Path> reader) {
    reader.accept(save("damaged", text));
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < MUTATIONS; i++) {
      String damaged =
          i % 4 == 0 ? text.substring(0, random.nextInt(text.length())) : mutate(text, random);
      try {
        reader.accept(save("damaged", damaged.getBytes(StandardCharsets.ISO_8859_1)));
      } catch (BadInput e) {
        refused++;
        assertThat(e.getMessage()).contains("damaged").doesNotContain("\n", "\u001b", "Exception");
      } catch (RuntimeException e) {
        throw new AssertionError("crashed on:\n" + damaged, e);
      }
    }
    assertThat(refused).isPositive();
  }

  /** Replaces a whole token, which often leaves the syntax sound, or any few characters. */
  private static String mutate(String text, Random random) {
    String insert = random.nextInt(4) == 0 ? "" : INSERTS.get(random.nextInt(INSERTS.size()));
    int start = random.nextInt(text.length());
    int end = Math.min(text.length(), start + random.nextInt(8));
    Matcher token = Pattern.compile("\\[[^\\[\\]]*]|[\\w.]+").matcher(text);
    if (random.nextBoolean() && token.find(start)) {
      start = token.start();
      end = token.end();
    }
    return text.substring(0, start) + insert + text.substring(end);
  }
}
