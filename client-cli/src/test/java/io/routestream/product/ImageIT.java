package io.routestream.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Dockerfile, as far as it can be followed without a container engine. */
class ImageIT {
  @TempDir Path root;

  @Test
  void itsFilesAreEnoughToRunItsBuildSteps() throws IOException {
    assumeTrue(System.getProperty("java.vm.info").contains("sharing"), "needs a JVM with CDS");
    Image image = new Image(root);

    for (String step : Image.instructions("RUN")) {
      assertThat(Program.start(image.path(step)).exits(0).err()).isEmpty();
    }

    assertThat(image.path("/opt/routestream/lib/classes.jsa")).isNotEmptyFile();
  }

  @Test
  void itRefusesToServeUntilToldHowCallersAuthenticate() throws IOException {
    assertThat(new Image(root).run(Map.of()).failsWith(2))
        .contains("0.0.0.0", "--tokens", "--allow-unauthenticated");
  }

  @Test
  void itsUserIsANumberOtherThanRoots() {
    assertThat(Image.instructions("USER"))
        .singleElement()
        .asString()
        .matches("[1-9]\\d*:[1-9]\\d*");
  }
}
