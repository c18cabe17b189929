package io.routestream.bench.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.Merit;
import io.routestream.bench.harness.PlanArrival;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsFileTest {
  private static final String EARLIER_RELEASE =
"""
set,instance,solver,rival,limit,moment,seed,best_known,cost,seconds,first_plan_seconds,iterations,fault
x,a,RouteStream,false,1,0,1,200,202,2,0.01,5000,
""";

  @TempDir Path folder;

  @Test
  void resultsComeBackAsWrittenAndARepeatedRunReplacesTheEarlierOne() throws IOException {
    Result.Key key = new Result.Key("a", "RouteStream, 2 threads", 0.5, 0, 3);
    Result failed =
        new Result(
            key,
            "x",
            false,
            200,
            0,
            PlanFigures.NONE,
            SolveFigures.lasting(Double.NaN),
            "said \"no\",\nthen left");
    Merit merit = new Merit(60, 2, 7, 102377714.25);
    List<PlanArrival> arrivals =
        List.of(new PlanArrival(0.002, new Merit(70, 3, 8, 2e8)), new PlanArrival(0.4, merit));
    Result repeated =
        new Result(
            key,
            "x",
            false,
            200,
            6,
            new PlanFigures(merit, true, 12.5, 1.08),
            new SolveFigures(0.51, 0.002, 0.001, 1e7, arrivals),
            "");
    Path path = folder.resolve("new/results.csv");

    new ResultsFile(path).append(List.of(failed));
    assertThat(new ResultsFile(path).read().values()).containsExactly(failed);
    new ResultsFile(path).append(List.of(repeated));
    assertThat(new ResultsFile(path).read().values()).containsExactly(repeated);
  }

  @Test
  void aFileOfAnEarlierReleaseIsReadButNotAddedTo() throws IOException {
    ResultsFile file =
        new ResultsFile(Files.writeString(folder.resolve("old.csv"), EARLIER_RELEASE));

    List<Result> results = List.copyOf(file.read().values());

    assertThat(results).extracting(Result::gap).containsExactly(1.0);
    assertThat(results.get(0).solve().iterationsPerSecond()).isEqualTo(2500);
    assertThatThrownBy(() -> file.append(results)).hasMessageContaining("use a new file");
  }

  @Test
  void anotherKindOfFileIsRefused() throws IOException {
    Path path = Files.writeString(folder.resolve("stops.csv"), "id,x,y\na,1,2\n");
    assertThatThrownBy(() -> new ResultsFile(path).read())
        .isInstanceOf(BenchFailure.class)
        .hasMessageContaining("stops.csv");
  }
}
