package io.routestream.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.routestream.bench.harness.Merit;
import io.routestream.bench.quality.PlanFigures;
import io.routestream.bench.quality.Result;
import io.routestream.bench.quality.SolveFigures;
import java.io.StringReader;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ReportTest {
  private final ResultIndex index =
      new ResultIndex(
          List.of(
              result("<rival>", "n1000", 1, 0, 1, 208, 1.5),
              result("<rival>", "n200", 1, 0, 1, 204, 2.5),
              result("partial", "n1000", 1, 0, 1, 207, 1),
              result("ours", "n1000", 1, 0, 1, 200, 1),
              result("ours", "n1000", 1, 0, 2, 204, 1),
              result("ours", "n200", 1, 0, 1, 206, 1),
              result("ours", "n1000", 60, 0, 1, 200, 60),
              result("ours", "n200", 60, 0, 1, 200, 60),
              result("ours", "n1000", 60, 1, 1, 203, 1),
              result("ours", "n200", 60, 1, 1, 203, 1)));
  private final GapTables tables = new GapTables(index);

  @Test
  void instancesWeighTheSameAndOnlyWholeSetsAreCompared() {
    assertThat(tables.means().toString())
        .contains(
            "| x, 1 s | 2.00% (1.00 s, 2 seeds) | 3.00% (2.00 s) | 3.50% (1.00 s, on 1 of 2) | 0.67 |");
  }

  @Test
  void anEarlierMomentMeetsRivalsThatWereToldThatLimit() {
    assertThat(tables.means().toString())
        .contains("| x, 60 s as it stood at 1 s | 1.50% (1.00 s) | 3.00% (2.00 s) |")
        .contains("| x, 60 s | 0.00% (60.0 s) |  |  |  |");
  }

  @Test
  void lossesAreNamedByInstance() {
    assertThat(tables.losses().toString())
        .contains("| x, 1 s | n200 (1.00) |", "| x, 60 s as it stood at 1 s | none |");
    assertThat(tables.byInstance(new ReportRow("x", 1, 0)).toString())
        .contains(
            "| n200 | 3.00% | 2.00% |  | 1.00 points |\n| n1000 | 1.00% | 4.00% | 3.50% |  |");
  }

  @Test
  void theChartKeepsNamesAsTextAndSurvivesAGapOfZero() throws Exception {
    String svg = new GapChart(index, "x").svg();
    Document parsed =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)));
    assertThat(parsed.getDocumentElement().getTextContent())
        .contains("<rival>")
        .doesNotContain("partial");
    assertThat(parsed.getElementsByTagName("circle").getLength()).isEqualTo(5);
    assertThat(svg).doesNotContain("NaN", "Infinity");
  }

  @Test
  void equalFactorsTakeEqualRoomOnAnAxis() {
    LogAxis axis = new LogAxis(0.3, 30, 200, 0);
    assertThat(axis.pixel(3)).isCloseTo(100, within(1e-9));
    assertThat(axis.ticks()).containsExactly(0.5, 1.0, 2.0, 5.0, 10.0, 20.0);
  }

  private static Result result(
      String solver,
      String instance,
      double limit,
      double moment,
      long seed,
      double cost,
      double seconds) {
    Result.Key key = new Result.Key(instance, solver, limit, moment, seed);
    return new Result(
        key,
        "x",
        !solver.equals("ours"),
        200,
        0,
        new PlanFigures(new Merit(0, 0, 0, cost), false, 0, 1),
        new SolveFigures(seconds, 0.01, 0.01, 1000, List.of()),
        "");
  }
}
