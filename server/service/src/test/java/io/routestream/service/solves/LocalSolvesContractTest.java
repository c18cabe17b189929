package io.routestream.service.solves;

import java.util.List;

class LocalSolvesContractTest extends SolvesContract {
  @Override
  protected List<Solves> open(TestMachine machine, Retention retention) {
    Solves solves = new LocalSolves(machine.engine(), retention, machine.timer());
    return List.of(solves, solves);
  }
}
