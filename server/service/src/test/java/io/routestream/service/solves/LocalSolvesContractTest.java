package io.routestream.service.solves;

import java.util.List;

class LocalSolvesContractTest extends SolvesContract {
  @Override
  protected List<Solves> open(TestEngine local, Retention retention) {
    Solves solves = new LocalSolves(local.engine(), retention, local.timer());
    return List.of(solves, solves);
  }
}
