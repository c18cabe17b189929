package io.routestream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @TempDir Path folder;

  @Test
  void checkingLeavesNothingBehind() {
    OutputFile.check(folder.resolve("plan"));

    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFailedWriteLeavesTheOldFileWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("plan"), "old");
    OutputFile.Content broken =
        out -> {
          out.write("half".getBytes(UTF_8));
          out.flush();
          throw new IOException("disk full");
        };

    assertThatIOException().isThrownBy(() -> OutputFile.check(file).write(broken));

    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("plan");
  }

  @Test
  void aReplacedFileKeepsItsPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("plan"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));

    OutputFile.check(file).write(out -> out.write("new".getBytes(UTF_8)));

    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-rw----");
  }

  @Test
  void aLinkStaysALinkEvenIfItsFileIsYetToBeMade() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("latest"), Path.of("monday"));

    OutputFile.check(link).write(out -> out.write("first".getBytes(UTF_8)));
    OutputFile.check(link).write(out -> out.write("second".getBytes(UTF_8)));

    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("monday")).hasContent("second");
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aNamedPipeIsWrittenInPlace() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    OutputFile file = OutputFile.check(pipe);
    Process reader = new ProcessBuilder("cat", pipe.toString()).start();

    file.write(out -> out.write("plan".getBytes(UTF_8)));

    assertThat(reader.getInputStream()).hasContent("plan");
    assertThat(Files.isRegularFile(pipe)).isFalse();
  }

  @Test
  void aFolderAndALoopOfLinksAreRefused() throws IOException {
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));

    assertThatThrownBy(() -> OutputFile.check(folder)).hasMessageEndingWith("it is a folder");
    assertThatThrownBy(() -> OutputFile.check(loop)).hasMessageEndingWith("symbolic links");
  }
}
