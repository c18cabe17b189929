package io.routestream.bench.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.routestream.v1.Balance;
import io.routestream.v1.Objective;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class SolverChoiceTest {
  @Test
  void onlyOtherProgramsGetTheRivalsLimit() {
    assertThat(solvers("--rival=vroom", "--rival=pyvrp", "--rival-seconds=60", "--baseline=old"))
        .extracting(
            SolverUnderTest::name,
            solver -> solver.seconds(5),
            SolverUnderTest::isRival,
            SolverUnderTest::isSeeded)
        .containsExactly(
            tuple("RouteStream", 5.0, false, true),
            tuple("Baseline", 5.0, true, true),
            tuple("VROOM in 60 s", 60.0, true, false),
            tuple("PyVRP in 60 s", 60.0, true, true));
  }

  @Test
  void eachBalanceIsASolverWithItsOwnName() {
    Objective even =
        Objective.newBuilder().setBalance(Balance.BALANCE_DURATION).setBalanceWeight(5).build();

    assertThat(solvers("--balance=NONE,DURATION", "--balance-weight=5"))
        .extracting(SolverUnderTest::name, solver -> ((RouteStreamSolver) solver).objective())
        .containsExactly(
            tuple("RouteStream", Objective.getDefaultInstance()),
            tuple("RouteStream, balance duration, weight 5", even));
  }

  private static List<SolverUnderTest> solvers(String... flags) {
    return CommandLine.populateCommand(new SolverChoice(), flags).solvers(List.of());
  }
}
