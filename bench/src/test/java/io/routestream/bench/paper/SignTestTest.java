package io.routestream.bench.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SignTestTest {
  @Test
  void givesTheBinomialTail() {
    assertThat(new SignTest(10, 0, 0).p()).isEqualTo(1.0 / 1024);
    assertThat(new SignTest(8, 0, 2).p()).isCloseTo((1 + 10 + 45) / 1024.0, within(1e-15));
    assertThat(new SignTest(0, 0, 10).p()).isCloseTo(1, within(1e-15));
    assertThat(new SignTest(60, 0, 40).p()).isCloseTo(0.028444, within(1e-6));
  }

  @Test
  void leavesTiesOut() {
    assertThat(new SignTest(3, 50, 0).p()).isEqualTo(0.125);
    assertThat(new SignTest(0, 7, 0).p()).isEqualTo(1);
  }

  @Test
  void countsAShorterPlanAsAWinAndRoundingNoiseAsATie() {
    SignTest test = SignTest.EMPTY.with(1, 2).with(1, 2).with(0.1 + 0.2, 0.3).with(3, 2);
    assertThat(test).isEqualTo(new SignTest(2, 1, 1));
  }

  @Test
  void reachesThePapersConclusionsFromThePapersCounts() {
    assertThat(Published.UNIFORM)
        .extracting(
            row ->
                new SignTest(row.balancedWins(), 0, row.samples() - row.balancedWins()).p() < 0.005)
        .containsExactly(false, false, false, false, true, true, true);
    assertThat(Published.UNIFORM)
        .allMatch(
            row ->
                new SignTest(row.combinedWins(), 0, row.samples() - row.combinedWins()).p()
                    < 0.005);
  }
}
