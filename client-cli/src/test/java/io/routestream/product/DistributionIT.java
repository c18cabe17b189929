package io.routestream.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DistributionIT {
  @TempDir Path folder;

  @Test
  void theArchiveSolvesAnExampleWhereverItIsUnpacked() throws IOException {
    String name = Product.start("--version").exits(0).out().strip().replace(' ', '-');
    Path place = Files.createDirectory(folder.resolve("with a space"));
    Program.start("tar", "-xzf", Product.HOME.resolveSibling(name + ".tar.gz"), "-C", place)
        .exits(0);
    Path home = place.resolve(name);
    Path link = folder.resolve("link");
    Files.createSymbolicLink(link, folder.relativize(home.resolve("bin/routestream")));

    Program solve =
        Program.start(
            link,
            "solve",
            home.resolve("examples/bakery.json"),
            "--iterations=9",
            "--progress=none");

    assertThat(solve.exits(0).out()).startsWith("Route 1");
    assertThat(solve.err()).as("the summary, and no warning of the JVM").hasLineCount(1);
    assertThat(
            List.of(
                "LICENSE",
                "docs/cli.md",
                "deploy/compose.yaml",
                "proto/routestream/v1/routing_service.proto"))
        .allSatisfy(file -> assertThat(home.resolve(file)).isNotEmptyFile());
    assertThat(home.resolve("deploy/make-secrets")).isExecutable();
  }

  @Test
  void aMissingJavaGetsOneLine() {
    Program help = Product.start(Map.of("JAVA_HOME", folder.toString()), List.of("--help"));

    assertThat(help.failsWith(1)).contains(folder + "/bin/java was not found");
  }

  /** Direct memory is limited to the size of the heap. */
  @Test
  void aServersHeapAndDirectMemoryTogetherFitTheMachine() {
    Map<String, String> environment = Map.of("JAVA_OPTS", "-XX:MaxRAM=1g -Xlog:gc+init:stderr");

    Program help = Product.start(environment, List.of("serve", "--help")).exits(0);

    int megabytes = Integer.parseInt(help.awaitErr("Heap Max Capacity: (\\d+)M").group(1));
    assertThat(2 * megabytes).isLessThan(1024 - 64);
  }

  @Test
  void javaOptsMayChooseAnotherCollector() {
    Map<String, String> environment = Map.of("JAVA_OPTS", "-XX:+UseSerialGC -Xlog:gc:stderr");

    assertThat(Product.start(environment, List.of("--version")).exits(0).err()).contains("Serial");
  }
}
