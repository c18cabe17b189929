package io.routestream.roads.map;

import static io.routestream.roads.map.Sketch.at;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadVehicle;
import io.routestream.roads.RoadWork;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading extracts, and keeping what was made of them. */
class MapCacheTest {
  @TempDir Path folder;
  private final List<String> told = new ArrayList<>();

  @Test
  void aSecondStartImportsNothingUntilTheMapOrTheCacheChanges() throws IOException {
    Path map = Files.writeString(folder.resolve("town.osm"), street("0,0 3,0"));
    assertThat(metres(map)).isEqualTo(300);
    assertThat(told).hasSize(4).last().asString().startsWith("imported town.osm for a car: 2 junc");

    assertThat(metres(map)).isEqualTo(300);
    assertThat(told).isEmpty();

    Files.writeString(map, street("0,0 0,4 3,0"));
    assertThat(metres(map)).isEqualTo(900);
    assertThat(told.get(0)).contains("stale or damaged");

    byte[] edges = Files.readAllBytes(cached("edges"));
    edges[edges.length / 2] ^= 1;
    Files.write(cached("edges"), edges);
    assertThat(metres(map)).isEqualTo(900);
    assertThat(told.get(0)).contains("stale or damaged");

    Files.delete(cached("nodes"));
    assertThat(metres(map)).isEqualTo(900);
    assertThat(told.get(0)).contains("stale or damaged");
  }

  @Test
  void aMapIsUsedEvenWhereNoCacheCanBeWritten() throws IOException {
    Files.writeString(folder.resolve("cache"), "a file is in the way");

    assertThat(metres(Files.writeString(folder.resolve("a.osm"), street("0,0 3,0"))))
        .isEqualTo(300);
    assertThat(told.get(0)).contains("cannot be written; see --map-cache");
  }

  @Test
  void aPackedFileMayBeginWithAMarkAndComments() throws IOException {
    Path map = folder.resolve("town.osm.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(map))) {
      String prologue = "\uFEFF<?xml version='1.0'?>\r\n<!-- <osm> -->\n<!-- more -->\n";
      out.write((prologue + street("0,0 3,0")).getBytes(UTF_8));
    }

    assertThat(metres(map)).isEqualTo(300);
  }

  @ParameterizedTest
  @CsvSource({
    "a.osm, '', not a whole",
    "a.osm.pbf, <html>Not found</html>, not a whole",
    "a.osm, <html>Not found</html>, not a whole",
    "a.osm, <osm><node id=\"1\" lat=\"0\" lon=\"0\"/><way, not a whole",
    "a.osm, <osm></osm>, has no roads",
    "a.osm.gz, plain, GZIP"
  })
  void aFileThatIsNoMapIsRefusedInOneLine(String name, String text, String why) throws IOException {
    Path map = Files.writeString(folder.resolve(name), text);

    assertThatThrownBy(() -> metres(map))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll(name, why)
        .hasMessageNotContaining("\n");
  }

  @Test
  void aDownloadThatWasCutShortIsRefused() throws IOException {
    Path whole = Path.of("../../../shared/maps/andorra.osm.pbf");
    assumeTrue(Files.exists(whole), "needs ../shared/maps");
    byte[] bytes = Files.readAllBytes(whole);
    Path map = Files.write(folder.resolve("cut.osm.pbf"), Arrays.copyOf(bytes, bytes.length - 99));

    assertThatThrownBy(() -> metres(map)).hasMessageContaining("not a whole");
  }

  private static String street(String junctions) {
    Sketch sketch = new Sketch();
    sketch.way(junctions);
    return sketch.xml();
  }

  private long metres(Path file) throws IOException {
    told.clear();
    MapSettings settings =
        new MapSettings(file, folder.resolve("cache"), Set.of(RoadVehicle.CAR), true);
    return Math.round(
        RoadMap.open(settings, told::add)
            .matrix(
                List.of(at(0, 0), at(3, 0)), new RoadRules(RoadVehicle.CAR, 50), RoadWork.UNLIMITED)
            .metres()[0][1]);
  }

  private Path cached(String name) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("cache"))) {
      return files.filter(file -> file.endsWith(name)).findFirst().orElseThrow();
    }
  }
}
