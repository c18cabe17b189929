package io.routestream.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the launcher builds, seen in a checkout whose Maven counts its runs and makes an echo. */
class LauncherIT {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo run >> builds
      echo 'output of the build'
      [ ! -e broken ] || exit 1
      sleep 0.2
      home=client-cli/target/routestream
      mkdir -p $home/bin $home/lib
      printf '#!/bin/sh\\nprintf "[%%s]" "$@"\\n' > $home/bin/routestream
      chmod +x $home/bin/routestream
      """;

  @TempDir Path folder;
  private Path checkout;
  private Path source;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = folder.resolve("a checkout");
    source = Files.createDirectories(checkout.resolve("server/solver/src/main")).resolve("A.java");
    Files.createFile(source);
    script(
        checkout.resolve("routestream"), Files.readString(Product.CHECKOUT.resolve("routestream")));
    script(folder.resolve("mvn"), MAVEN);
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/routestream"));
  }

  private static void script(Path file, String text) throws IOException {
    Files.writeString(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private Program launch() {
    Map<String, String> environment = Map.of("PATH", folder + ":" + System.getenv("PATH"));
    return Program.start(environment, List.of(folder.resolve("link"), "two words", "*"));
  }

  private int builds() throws IOException {
    return Files.readAllLines(checkout.resolve("builds")).size();
  }

  @Test
  void twoAtOnceShareOneQuietBuild() throws IOException {
    Program first = launch();
    Program second = launch();

    assertThat(first.exits(0).out()).isEqualTo("[two words][*]");
    assertThat(second.exits(0).out()).isEqualTo("[two words][*]");
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void onlyAChangeOfTheSourcesBringsAnotherBuild() throws IOException {
    launch().exits(0);
    assertThat(launch().exits(0).err()).isEmpty();

    Files.writeString(source, "edited");
    launch().exits(0);
    assertThat(builds()).isEqualTo(2);

    Files.delete(source);
    launch().exits(0);
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void aFailedBuildIsShownAndTheOldProductIsNotRun() throws IOException {
    launch().exits(0);
    Files.writeString(source, "edited");
    Files.createFile(checkout.resolve("broken"));

    Program launcher = launch().exits(1);

    assertThat(launcher.out()).isEmpty();
    assertThat(launcher.err()).contains("output of the build", "the build failed");
  }

  @Test
  void theLockOfAKilledBuildIsBroken() throws IOException {
    Path lock = Files.createDirectory(checkout.resolve("target")).resolve("launcher.lock");
    long dead = Program.start("true").exits(0).handle().pid();
    Files.createSymbolicLink(lock, Path.of(Long.toString(dead)));

    assertThat(launch().exits(0).out()).isEqualTo("[two words][*]");
  }
}
