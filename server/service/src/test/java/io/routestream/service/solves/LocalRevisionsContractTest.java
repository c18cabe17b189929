package io.routestream.service.solves;

import java.util.List;

class LocalRevisionsContractTest extends RevisionsContract {
  @Override
  protected List<Solves> open(TestEngine local) {
    Solves solves = new LocalSolves(local.engine(), TestEngine.AMPLE, local.timer());
    return List.of(solves, solves);
  }
}
