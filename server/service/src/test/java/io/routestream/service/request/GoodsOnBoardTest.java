package io.routestream.service.request;

import static io.routestream.service.request.Replanning.routes;
import static io.routestream.service.request.Replanning.unassigned;
import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Rule;
import io.routestream.v1.Violation;
import org.junit.jupiter.api.Test;

/** What a start with now means for the goods of vehicles that have left. */
class GoodsOnBoardTest {
  private static final String NOT_LOADED =
      "impossible, because every vehicle that may serve it has left without its goods, and cannot reload";

  /** Van 1 is at a from 10 to 40, with the goods of b on board. */
  private static Replanning day(String fields) {
    Replanning day = new Replanning("capacity: [10], " + fields);
    day.problem.addReloadPlacesBuilder().setId("yard");
    return day.stop("a", 10, "demand: [2], service_time: 30")
        .stop("b", 20, "demand: [6.5]")
        .planned("a b");
  }

  @Test
  void aVehicleThatHasLeftGetsANewDeliveryOnlyAfterAReload() {
    Replanning without = day("count: 1").stop("new", 15, "demand: [1]").from("now: 20");
    Replanning with =
        day("count: 1, reload_place_ids: ['yard']").stop("new", -5, "demand: [9]").from("now: 20");

    assertThat(unassigned(without.solve())).containsExactly("new: " + NOT_LOADED);
    assertThat(without.evaluate("a new b").getViolationsList())
        .map(Violation::getRule)
        .containsExactly(Rule.RULE_GOODS);
    assertThat(routes(with.solve())).containsExactly("1: a@10 b@50 yard@70 new@75");
  }

  @Test
  void aReloadThatHasNotBegunStillTakesNewGoodsAndOneThatHasCountsTowardsTheLimit() {
    Replanning day =
        day("count: 1, reload_place_ids: ['yard'], max_reloads: 1")
            .stop("c", 5, "demand: [5]")
            .planned("a b yard c");

    assertThat(day.stop("d", 6, "demand: [1]").from("now: 60").solve().getUnassignedList())
        .isEmpty();
    assertThat(unassigned(day.stop("e", 7, "demand: [1]").from("now: 71").solve()))
        .containsExactly("e: " + NOT_LOADED);
  }

  @Test
  void interchangeableGoodsMeetOtherDemandsUpToWhatIsOnBoard() {
    Replanning day =
        day("count: 1")
            .cancel("b")
            .stop("fits", 15, "demand: [6]")
            .stop("large", 16, "demand: [7]");
    day.problem.setInterchangeableGoods(true);

    Plan plan = day.from("now: 20").solve();

    assertThat(unassigned(plan)).containsExactly("large: " + NOT_LOADED);
    assertThat(plan.getRoutes(0).getVisits(1).getLoadList()).containsExactly(0.5);
  }

  @Test
  void cancelledGoodsStillTakeRoom() {
    Replanning day =
        day("count: 1")
            .cancel("b")
            .stop("fits", 15, "pickup: [3], priority: 1")
            .stop("more", 16, "pickup: [1]");

    for (int now : new int[] {20, 30, 42}) {
      Plan plan = day.from("now: " + now).solve();

      assertThat(unassigned(plan)).containsExactly("more: no room found");
      assertThat(plan.getRoutes(0).getVisits(1).getLoadList()).containsExactly(9.5);
    }
  }

  @Test
  void goodsStayOnTheirVehicleWhileTheirStopIsUnassigned() {
    Replanning day = day("count: 2");
    day.problem.getStopsBuilder(1).addTimeWindowsBuilder().setEnd(45);

    assertThat(unassigned(day.from("now: 20").solve()))
        .containsExactly(
            "b: impossible, because the earliest arrival is 50, but it closes at 45; its goods are on vehicle 1");
    assertThat(day.from("now: 21").solve().getUnassignedList()).hasSize(1);
    assertThat(day.evaluate("a", "b").getViolationsList())
        .map(Violation::getDescription)
        .containsExactly("the goods of stop \"b\" are on vehicle 1");
    day.problem.getStopsBuilder(1).clearTimeWindows();
    assertThat(routes(day.from("now: 22").solve())).containsExactly("1: a@10 b@50");
  }

  @Test
  void aBreakdownStrandsGoodsUntilTheyAreUnloaded() {
    Replanning day = day("count: 2");

    Plan plan = day.from("now: 45, vehicles: [{vehicle: 1, out_of_service: true}]").solve();

    assertThat(plan.getRoutes(0).getEndTime()).isEqualTo(40);
    assertThat(unassigned(plan))
        .containsExactly(
            "b: impossible, because vehicle 1 is out of service; its goods are on vehicle 1");
    assertThat(day.evaluate("a b").getViolationsList())
        .map(Violation::getRule)
        .containsExactly(Rule.RULE_FLEET);
    assertThat(
            routes(
                day.from("now: 50, vehicles: [{vehicle: 1, out_of_service: true, unloaded: true}]")
                    .solve()))
        .containsExactly("1: a@10", "2: b@70");
    assertThat(routes(day.from("now: 51").solve())).containsExactly("1: a@10", "2: b@70");
  }

  @Test
  void theCallerMayHandGoodsToAnotherVehicle() {
    Replanning day =
        day("count: 2")
            .from(
                "now: 20, vehicles: [{vehicle: 2, location: {x: 15, y: 0}, loaded_stop_ids: ['b']}]");

    assertThat(routes(day.solve())).containsExactly("1: a@10", "2: b@25");
    assertThat(day.plan.getVehiclesList()).map(v -> v.getLoad(0)).containsExactly(0.0, 6.5);
  }

  @Test
  void anOrderThatHasGrownMustBeLoadedAfresh() {
    Replanning day = day("count: 2");
    day.problem.getStopsBuilder(1).setDemand(0, 8);

    assertThat(routes(day.from("now: 20").solve())).containsExactly("1: a@10", "2: b@40");
  }

  @Test
  void aShipmentThatHasBeenPickedUpIsDeliveredEvenIfItWasOptional() {
    Replanning day =
        new Replanning("count: 2, capacity: [10]")
            .stop("from", 10, "penalty: 1, service_time: 30")
            .stop("to", 90, "penalty: 1");
    day.problem.addShipmentsBuilder().setPickupStopId("from").setDeliveryStopId("to").addAmount(4);

    Plan plan = day.planned("from to").from("now: 20").solve();

    assertThat(routes(plan)).containsExactly("1: from@10 to@120");
    assertThat(plan.getRoutes(0).getVisitsList()).map(v -> v.getLoad(0)).containsExactly(4.0, 0.0);
  }

  @Test
  void aPlanThatRewritesThePastIsCostedWithThePastAsItWas() {
    EvaluateResponse verdict = day("count: 1").from("now: 20").evaluate("b a");

    assertThat(verdict.getViolationsList()).map(Violation::getRule).containsExactly(Rule.RULE_LOCK);
    assertThat(routes(verdict.getPlan())).containsExactly("1: a@10 b@50");
  }
}
