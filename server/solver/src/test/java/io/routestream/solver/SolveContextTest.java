package io.routestream.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.LockedRoute;
import io.routestream.solver.model.Metric;
import io.routestream.solver.model.Objective;
import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Rounding;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.SoftEnd;
import io.routestream.solver.model.Start;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.StopTimes;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The audit that stands between the stages and the host. */
class SolveContextTest {
  private static final int DEPOT = 5;

  private final List<Plan> sent = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();

  /**
   * Stops 0 to 4 lie on a line that leads to the depot. Each takes a third of a vehicle. Stop 1 is
   * a pickup for stop 2, and stop 4 has to come first.
   */
  private static Problem problem() {
    List<Stop> stops = new ArrayList<>(Collections.nCopies(4, Stop.withDemand(1)));
    stops.add(
        new Stop(
            Amounts.of(1),
            Amounts.NONE,
            StopTimes.NONE,
            List.of(new TimeWindow(0, 1)),
            Set.of(),
            Stop.REQUIRED,
            0,
            0,
            SoftEnd.NONE));
    VehicleType van =
        new VehicleType(
            2,
            Amounts.of(3),
            DEPOT,
            DEPOT,
            TimeWindow.ALWAYS,
            Set.of(),
            VehicleType.Costs.DISTANCE,
            VehicleType.RouteLimits.NONE);
    double[] x = IntStream.rangeClosed(0, DEPOT).asDoubleStream().toArray();
    return new Problem(
        stops,
        List.of(new Shipment(1, 2, Amounts.NONE)),
        List.of(),
        List.of(van),
        List.of(Travel.between(x, new double[x.length], Metric.EUCLIDEAN, Rounding.NONE, 1)),
        Objective.COST);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3 0, 4 0     | a stop is visited twice
          3, 0, 4      | a vehicle type has more routes than vehicles
          0 3, 4       | a lock is broken
          0, 4 1 2     | a lock is broken
          3 0 1 2      | a route breaks the rule CAPACITY
          3 4          | a route breaks the rule TIME_WINDOW
          3 2 1        | a route breaks the rule PICKUP_FIRST
          3 1, 4 2     | a route breaks the rule DELIVERY_FOLLOWS
          """)
  void aBadPlanIsReportedAndNeverBecomesTheBest(String routes, String fault) {
    SolveContext context = context(problem(), lockOn(3));
    context.perform(offering(StageName.INSERTION, "3", routes, "3 0"));

    assertThat(faults).containsExactly(fault);
    assertThat(sent).map(Plan::missing).containsExactly(4, 3);
    assertThat(context.best().missing()).isEqualTo(3);
  }

  @Test
  void aRouteThatPassedBeforeDoesNotVouchForItsPlan() {
    context(problem(), Start.NONE).perform(offering(StageName.INSERTION, "3 0", "3 0, 1 2 4"));

    assertThat(faults).containsExactly("a route breaks the rule TIME_WINDOW");
    assertThat(sent).hasSize(1);
  }

  @Test
  void withoutAnyGoodPlanTheLocksAloneAreSent() {
    context(problem(), lockOn(3)).perform(offering(StageName.INSERTION, "3 4", "0 1 2"));

    assertThat(faults).hasSize(2);
    assertThat(sent).map(Plan::routes).containsExactly(List.of(new Route(0, new int[] {3})));
  }

  @Test
  void afterABadFirstPlanTheSearchStillServesEveryStop() {
    Problem plain =
        new Problem(
            Collections.nCopies(DEPOT, Stop.withDemand(1)),
            List.of(VehicleType.unlimited(3, DEPOT)),
            problem().travel());
    SolveContext context = context(plain, Start.NONE);
    context.perform(offering(StageName.CLUSTERING, "0 1 2 3 4"));
    Stages.of(settings(), plain, Start.NONE).stream().skip(1).forEach(context::perform);

    assertThat(faults).containsExactly("a route breaks the rule CAPACITY");
    assertThat(sent.get(0).routes()).isEmpty();
    assertThat(sent.get(sent.size() - 1).missing()).isZero();
  }

  private static Start lockOn(int stop) {
    return new Start(List.of(), List.of(new LockedRoute(new Route(0, new int[] {stop}), 1)));
  }

  /** Offers plans that are written in the whole problem's numbers, with commas between routes. */
  private static Stage offering(StageName name, String... plans) {
    return new Stage() {
      @Override
      public StageName name() {
        return name;
      }

      @Override
      public void run(StageContext context) {
        int[] numberOf = new int[DEPOT];
        for (int stop = 0; stop < DEPOT; stop++) {
          numberOf[DEPOT - (int) context.problem().travel().distance(stop, DEPOT)] = stop;
        }
        for (String plan : plans) {
          context.offer(
              Stream.of(plan.split(", ")).map(stops -> route(stops).renamed(numberOf)).toList());
        }
      }
    };
  }

  private static Route route(String stops) {
    return new Route(0, Stream.of(stops.split(" ")).mapToInt(Integer::parseInt).toArray());
  }

  private static Settings settings() {
    return new Settings(Algorithm.AUTO, false, 1, 1, Limits.ofIterations(500));
  }

  private SolveContext context(Problem problem, Start start) {
    Host host =
        new Host() {
          @Override
          public long elapsedNanos() {
            return 0;
          }

          @Override
          public Executor executor() {
            return Runnable::run;
          }

          @Override
          public boolean stopRequested() {
            return false;
          }

          @Override
          public boolean abandoned() {
            return false;
          }

          @Override
          public void improved(Plan plan, StageName stage, long iterations) {
            sent.add(plan);
          }

          @Override
          public void rejected(String fault, StageName stage) {
            faults.add(fault);
          }
        };
    return new SolveContext(
        problem, start, settings(), new StopRules(settings(), problem.stopCount(), host), host);
  }
}
