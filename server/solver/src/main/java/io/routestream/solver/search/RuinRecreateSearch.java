package io.routestream.solver.search;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.search.moves.Dice;
import io.routestream.solver.search.tours.Part;
import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Improves the best plan by ever longer cycles of annealing, until told to stop. A large plan is
 * annealed region by region, so that it gains all the time and the work stays in the cache.
 */
public final class RuinRecreateSearch implements Stage {
  @Override
  public StageName name() {
    return StageName.RUIN_RECREATE;
  }

  @Override
  public void run(StageContext context) {
    new Cycles(context).run();
  }

  private static final class Cycles {
    /** Larger regions have less border, but miss the cache more and report less often. */
    private static final int REGION_STOPS = 3000;

    private static final int FEWEST_REGION_ROUTES = 100;

    /** Up to this many stops, the search ends by itself once it has surely seen the best plan. */
    private static final int HANDFUL = 8;

    private static final int ITERATIONS_PER_SQUARED_STOP = 2000;

    private final StageContext context;
    private final Problem problem;
    private final Schedule schedule;
    private final Partition partition;
    private final Team team;
    private final List<Part> regions = new ArrayList<>();
    private boolean unoffered;
    private long lastOffer;

    Cycles(StageContext context) {
      this.context = context;
      problem = context.problem();
      Terrain terrain =
          new Terrain(
              problem,
              Feature.of(problem, context.start()).contains(Feature.TIME_WINDOWS)
                  ? Companions.of(problem, context::shouldStop)
                  : context.neighbours());
      SplittableRandom random = new SplittableRandom(context.seed());
      schedule = new Schedule(context);
      partition = new Partition(terrain, new Dice(random.split()));
      team = new Team(context, terrain, schedule, random);
    }

    void run() {
      for (int cycle = 0; mayGoOn() && !exhausted(); cycle++) {
        List<Route> start = cycle == 0 ? firstRoutes() : context.best().routes();
        Moment end = schedule.nextEnd();
        boolean stopsMissing = context.best().missing() > 0;
        Cooling cooling =
            Cooling.of(problem.stopCount(), schedule.sweepsUntil(end), cycle, stopsMissing);
        annealRegions(Part.whole(problem, start), cooling, end);
        offer();
      }
    }

    /** The first cycle tries a start of its own, which later ones keep only if it has won. */
    private List<Route> firstRoutes() {
      if (Set.of(Feature.LIMITED_FLEET).containsAll(Feature.of(problem, context.start()))) {
        PlainProblem plain = PlainProblem.of(problem);
        List<Route> petals = Petals.of(plain, context::shouldStop);
        if (petals.size() <= plain.vehicles()) {
          return petals;
        }
      }
      return context.best().routes();
    }

    private void annealRegions(Part whole, Cooling cooling, Moment end) {
      int count =
          Math.min(
              Math.round((float) problem.stopCount() / REGION_STOPS),
              whole.routes().size() / FEWEST_REGION_ROUTES);
      regions.clear();
      regions.addAll(partition.split(whole, Math.max(1, count / ((context.threads() + 1) / 2))));
      double stopsLeft = problem.stopCount();
      for (int i = 0; i < regions.size() && mayGoOn(); i++) {
        int index = i;
        Part region = regions.get(index);
        Moment regionEnd = schedule.now().towards(end, region.stopCount() / stopsLeft);
        stopsLeft -= region.stopCount();
        team.anneal(region, cooling, regionEnd, better -> improved(index, better));
      }
    }

    /** An offer takes time in proportion to the whole plan, so there is at most one to a sweep. */
    private void improved(int index, Part region) {
      regions.set(index, region);
      unoffered = true;
      if (schedule.iterations() - lastOffer >= problem.stopCount()) {
        offer();
      }
    }

    private void offer() {
      if (unoffered) {
        context.offer(regions.stream().flatMap(region -> region.routes().stream()).toList());
        unoffered = false;
        lastOffer = schedule.iterations();
      }
    }

    private boolean mayGoOn() {
      return context.iterationsLeft() > 0 && !context.shouldStop();
    }

    private boolean exhausted() {
      long stops = problem.stopCount();
      return stops <= HANDFUL
          && schedule.iterations() >= ITERATIONS_PER_SQUARED_STOP * stops * stops;
    }
  }
}
