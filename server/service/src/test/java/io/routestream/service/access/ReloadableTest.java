package io.routestream.service.access;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.service.telemetry.LogFormat;
import io.routestream.service.telemetry.Logs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Two files that are sound while they hold the same text, as a key must fit its certificate. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it needs symbolic links and mkfifo")
class ReloadableTest {
  @TempDir Path folder;
  private final StringWriter log = new StringWriter();
  private Reloadable<String> pair;

  /** Lays the files out as Kubernetes does a secret's: as links through a link to a folder. */
  @BeforeEach
  void start() throws IOException {
    Logs.sendTo(new PrintWriter(log), LogFormat.TEXT, Logs.Verbosity.INFO);
    swapIn("old");
    Path cert = Files.createSymbolicLink(folder.resolve("cert"), Path.of("..data/cert"));
    Path key = Files.createSymbolicLink(folder.resolve("key"), Path.of("..data/key"));
    pair =
        new Reloadable<>(
            List.of(SettingFile.read("--cert", cert), SettingFile.read("--key", key)),
            files -> {
              if (!files.get(0).text().equals(files.get(1).text())) {
                throw files.get(1).refusal(" does not fit");
              }
              return files.get(0).text();
            });
  }

  @AfterEach
  void stopLogging() {
    Logs.sendTo(new PrintWriter(Writer.nullWriter()), LogFormat.TEXT, Logs.Verbosity.ERROR);
  }

  @Test
  void aSwappedLinkIsFollowedEvenToFilesOfTheSameSizeAndTime() throws IOException {
    assertThat(afterPolls(3)).isEqualTo("old");

    swapIn("new");

    assertThat(afterPolls(5)).isEqualTo("new");
    assertThat(events()).singleElement().asString().contains("INFO reloaded", "--cert,--key");
  }

  @Test
  void filesThatAreStillBeingWrittenAreNeitherTakenNorBlamed() throws IOException {
    write("cert", "ne");
    write("key", "ne");
    assertThat(afterPolls(1)).isEqualTo("old");
    write("cert", "new");
    assertThat(afterPolls(1)).isEqualTo("old");
    write("key", "new");

    assertThat(afterPolls(2)).isEqualTo("new");
    assertThat(events()).singleElement().asString().contains("reloaded");
  }

  @Test
  void eachFaultIsLoggedOnceAndLeavesTheOldValueUntilItIsMended() throws IOException {
    write("cert", "new");
    assertThat(afterPolls(5)).isEqualTo("old");
    Files.delete(folder.resolve("key").toRealPath());
    assertThat(afterPolls(5)).isEqualTo("old");
    write("key", "new");

    assertThat(afterPolls(2)).isEqualTo("new");
    assertThat(events())
        .satisfiesExactly(
            line -> assertThat(line).contains("ERROR reload failed", "key does not fit"),
            line -> assertThat(line).contains("ERROR reload failed", "key: no such file"),
            line -> assertThat(line).contains("INFO reloaded"));
  }

  /** As in {@code --tokens <(command)}. A second read would find nothing, or wait for ever. */
  @Test
  void aPipeIsReadOnlyOnce() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    new ProcessBuilder("sh", "-c", "printf secret >pipe").directory(folder.toFile()).start();
    SettingFile file = SettingFile.read("--tokens", pipe);
    Files.delete(pipe);

    assertThat(file.reread().text()).isEqualTo("secret");
  }

  private List<String> events() {
    return log.toString().lines().filter(line -> line.contains("reload")).toList();
  }

  private String afterPolls(int count) {
    for (int i = 0; i < count; i++) {
      pair.poll();
    }
    return pair.current();
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private void swapIn(String text) throws IOException {
    Path version = Files.createDirectory(folder.resolve(".." + text));
    for (String name : List.of("cert", "key")) {
      Files.setLastModifiedTime(
          Files.writeString(version.resolve(name), text), FileTime.fromMillis(0));
    }
    Path link = Files.createSymbolicLink(folder.resolve("..data_tmp"), version);
    Files.move(link, folder.resolve("..data"), ATOMIC_MOVE);
  }
}
