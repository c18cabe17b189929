package io.routestream.solver.search;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Start;
import io.routestream.solver.search.moves.Construction;
import io.routestream.solver.search.moves.Dice;
import io.routestream.solver.search.rules.Ledger;
import io.routestream.solver.search.rules.Tariff;
import io.routestream.solver.search.tours.Part;
import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The first plan where the paper's method does not apply: the locked beginnings, what still fits of
 * the earlier plan, and then each other stop in its cheapest place, the required ones first.
 */
public final class CheapestInsertion implements Stage {
  @Override
  public StageName name() {
    return StageName.INSERTION;
  }

  @Override
  public void run(StageContext context) {
    Problem problem = context.problem();
    Start start = context.start();
    Terrain terrain = new Terrain(problem, context.neighbours());
    Ledger ledger = new Ledger(terrain, new Tariff(terrain), start);
    ledger.load(Part.whole(problem, start.locked()));
    Construction construction =
        new Construction(ledger, new Dice(new SplittableRandom(context.seed())));
    start.routes().forEach(construction::adopt);
    for (boolean required : List.of(true, false)) {
      for (int stop = 0; stop < problem.stopCount(); stop++) {
        if (context.abandoned()) {
          return;
        }
        if (ledger.required(stop) == required) {
          construction.insert(stop);
        }
      }
    }
    context.offer(ledger.editor().freeze().routes());
  }
}
