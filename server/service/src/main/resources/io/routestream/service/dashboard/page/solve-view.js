/** @import { Look, TrackedRoute } from "./tracking.js" */
/** @import { Plan, Problem, Solve } from "./types.js" */
import { getPlan, getProblem, getSolve, Refusal } from "./api.js";
import { byId, onPress, setText } from "./dom.js";
import { count, isOver, seconds } from "./format.js";
import { RouteMap } from "./map/route-map.js";
import { Names } from "./names.js";
import { CostChart } from "./panels/cost-chart.js";
import { Heading } from "./panels/heading.js";
import { showItinerary } from "./panels/itinerary.js";
import { LoadTable } from "./panels/load-table.js";
import { unassignedTable } from "./panels/unassigned-table.js";
import { poll } from "./poll.js";
import { track } from "./tracking.js";

const NOT_FOUND = 404;
const LEAST_PAUSE_MS = 250;

/** Each plan fetched costs the server time that the search could have had. */
const PAUSE_MS_PER_STOP = 0.04;

/** Follows one solve at a time, and keeps the panels in step with it. */
export class SolveView {
  #names = new Names();
  #heading = new Heading();
  #chart = new CostChart();
  #map = new RouteMap(this.#names, (look) => this.#select(look));
  #loads = new LoadTable(this.#names, (look) =>
    this.#select(look === this.#selected ? null : look),
  );
  #unassigned = unassignedTable(this.#names);
  #endPolling = () => {};

  /** @type {Problem | null} */
  #problem = null;
  /** @type {TrackedRoute[]} */
  #routes = [];
  /** @type {Look | null} */
  #selected = null;
  #drawnSummary = "";

  constructor() {
    onPress(byId("show-all"), () => {
      byId("map").focus();
      this.#select(null);
    });
  }

  /** @param {string | null} id */
  show(id) {
    this.#endPolling();
    byId("solve").hidden = true;
    byId("gone").hidden = true;
    this.#problem = null;
    this.#drawnSummary = "";
    this.#heading.clear();
    this.#map.setProblem(null);
    this.#showPlan({ routes: [], unassigned: [] });
    if (id !== null) {
      this.#endPolling = poll((signal) => this.#refreshUnlessGone(id, signal));
    }
  }

  /**
   * @param {string} id
   * @param {AbortSignal} signal
   */
  async #refreshUnlessGone(id, signal) {
    try {
      return await this.#refresh(id, signal);
    } catch (failure) {
      if (signal.aborted || !(failure instanceof Refusal && failure.status === NOT_FOUND)) {
        throw failure;
      }
      this.show(null);
      byId("gone").hidden = false;
      return null;
    }
  }

  /**
   * The plan is fetched after the state, so a solve seen to be over is drawn with its final plan.
   * @param {string} id
   * @param {AbortSignal} signal
   */
  async #refresh(id, signal) {
    const { solve, history } = await getSolve(id);
    signal.throwIfAborted();
    byId("solve").hidden = false;
    this.#heading.show(solve);
    this.#chart.show(history, seconds(solve.elapsed));
    await this.#refreshMap(solve, signal);
    return isOver(solve) ? null : Math.max(LEAST_PAUSE_MS, solve.stopCount * PAUSE_MS_PER_STOP);
  }

  /**
   * @param {Solve} solve
   * @param {AbortSignal} signal
   */
  async #refreshMap(solve, signal) {
    if (this.#problem === null) {
      const problem = await getProblem(solve.id);
      signal.throwIfAborted();
      this.#problem = problem;
      this.#names.setProblem(problem);
      this.#map.setProblem(problem);
      this.#loads.setFleet(problem.vehicleTypes);
    }
    const summary = JSON.stringify(solve.plan);
    if (solve.plan && summary !== this.#drawnSummary) {
      const plan = await getPlan(solve.id);
      signal.throwIfAborted();
      this.#drawnSummary = summary;
      this.#showPlan(plan);
    }
  }

  /** @param {Plan} plan */
  #showPlan(plan) {
    this.#routes = track(plan.routes, this.#routes);
    this.#names.setRoutes(plan.routes);
    this.#map.setPlan(this.#routes, plan.unassigned);
    this.#unassigned.show(plan.unassigned);
    setText(byId("unassigned-title"), count(plan.unassigned.length, "unassigned stop"));
    byId("unassigned").hidden = plan.unassigned.length === 0;
    this.#select(this.#selected);
  }

  /** @param {Look | null} look */
  #select(look) {
    const route = this.#routes.find((candidate) => candidate.look === look) ?? null;
    this.#selected = route?.look ?? null;
    this.#map.select(this.#selected);
    this.#loads.show(this.#routes, this.#selected);
    showItinerary(route, this.#names);
  }
}
