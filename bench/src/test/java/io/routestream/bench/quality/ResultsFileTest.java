package io.routestream.bench.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.bench.harness.BenchFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsFileTest {
  private static final double NONE = Double.NaN;

  @TempDir Path folder;

  @Test
  void resultsComeBackAsWrittenAndARepeatedRunReplacesTheEarlierOne() throws IOException {
    Result.Key key = new Result.Key("a", "RouteStream, 2 threads", 0.5, 0, 3);
    Result failed =
        new Result(key, "x", false, 200, NONE, NONE, NONE, NONE, "said \"no\",\nthen left");
    Result repeated = new Result(key, "x", false, 200, 102377714.25, 0.51, 0.002, 1e7, "");
    Path path = folder.resolve("new/results.csv");

    new ResultsFile(path).append(List.of(failed));
    assertThat(new ResultsFile(path).read().values()).containsExactly(failed);
    new ResultsFile(path).append(List.of(repeated));
    assertThat(new ResultsFile(path).read().values()).containsExactly(repeated);
  }

  @Test
  void anotherKindOfFileIsRefused() throws IOException {
    Path path = Files.writeString(folder.resolve("stops.csv"), "id,x,y\na,1,2\n");
    assertThatThrownBy(() -> new ResultsFile(path).read())
        .isInstanceOf(BenchFailure.class)
        .hasMessageContaining("stops.csv");
  }
}
