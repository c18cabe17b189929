package io.routestream.bench.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.formats.ProblemFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BestKnownTest {
  @TempDir Path folder;

  @Test
  void aNumberOfVehiclesMakesTheFewestTheObjective() throws IOException {
    Files.createFile(folder.resolve("a.txt"));
    Files.createFile(folder.resolve("b.txt"));
    ProblemFile file = ProblemFile.of(RandomProblems.uniform(3, 1));

    assertThat(table("a.txt\tnone\t828.94\t10\nb.txt\tnone\t500\n").instances(folder))
        .extracting(instance -> instance.problem(file).getObjective().getFewestVehicles())
        .containsExactly(true, false);
  }

  @Test
  void aNumberOfVehiclesMustBeWhole() {
    assertThatThrownBy(() -> table("a.txt\tnone\t828.94\t9.5\n")).hasMessageContaining("line 2");
  }

  @Test
  void withoutATableAFolderStandsForItsJsonFiles() throws IOException {
    Files.createFile(folder.resolve("notes.txt"));
    assertThatThrownBy(() -> BenchInstance.unlisted(folder)).hasMessageContaining("JSON files");

    Files.createFile(folder.resolve("day.json"));
    assertThat(BenchInstance.unlisted(folder))
        .extracting(BenchInstance::name)
        .containsExactly("day");
  }

  private BestKnown table(String rows) throws IOException {
    return new BestKnown(
        Files.writeString(
            folder.resolve("best.tsv"), "instance\trounding\tcost\tvehicles\n" + rows));
  }
}
