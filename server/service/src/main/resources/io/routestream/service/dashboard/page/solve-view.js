/** @import { Spot } from "./schedule.js" */
/** @import { Look, TrackedRoute } from "./tracking.js" */
/** @import { Plan, Problem, Setup, Solve, Upload } from "./types.js" */
import { getPlan, getProblem, getSolve, Refusal } from "./api.js";
import { byId, onPress, setText } from "./dom.js";
import { isOver, seconds } from "./format.js";
import { Lookup } from "./lookup.js";
import { RouteMap } from "./map/route-map.js";
import { CostChart } from "./panels/cost-chart.js";
import { Downloads } from "./panels/downloads.js";
import { Heading } from "./panels/heading.js";
import { Itinerary } from "./panels/itinerary.js";
import { RouteTable } from "./panels/route-table.js";
import { UnassignedTable } from "./panels/unassigned-table.js";
import { poll } from "./poll.js";
import { track } from "./tracking.js";
import { recallUpload } from "./uploads.js";

const BAD_REQUEST = 400;
const NOT_FOUND = 404;
const LEAST_PAUSE_MS = 250;

/** Each plan fetched costs the server time that the search could have had. */
const PAUSE_MS_PER_STOP = 0.04;

/** @type {Plan} */
const NO_PLAN = { routes: [], unassigned: [] };

/**
 * @typedef {object} SolveListener
 * @property {(upload: Upload) => void} change asked to plan a solve's files from scratch
 * @property {(solve: Solve, upload: Upload | undefined) => void} replan asked to go on from its plan
 */

/** Follows one solve at a time, and keeps the panels in step with it. */
export class SolveView {
  #lookup = new Lookup();
  #heading = new Heading();
  #downloads = new Downloads();
  #chart = new CostChart();
  #map;
  #table = new RouteTable(this.#lookup, {
    pick: (look) => this.#select(look === this.#selected ? null : look),
    point: (spot) => this.#mark(spot),
  });
  #itinerary = new Itinerary(this.#lookup, (spot) => this.#mark(spot));
  #unassigned = new UnassignedTable(this.#lookup);
  #endPolling = () => {};

  /** @type {Solve | null} */
  #solve = null;
  /** @type {Problem | null} */
  #problem = null;
  /** @type {Upload | undefined} */
  #upload;
  /** @type {TrackedRoute[]} */
  #routes = [];
  /** @type {Look | null} */
  #selected = null;
  #drawnSummary = "";

  /**
   * @param {Setup} setup
   * @param {SolveListener} listener
   */
  constructor(setup, listener) {
    this.#map = new RouteMap("#map", setup, this.#lookup, {
      select: (look) => this.#select(look),
      point: (spot) => this.#table.mark(spot),
    });
    onPress(byId("show-all"), () => {
      byId("map").focus();
      this.#select(null);
    });
    onPress(byId("change"), () => this.#upload && listener.change(this.#upload));
    onPress(byId("replan"), () => this.#solve && listener.replan(this.#solve, this.#upload));
  }

  /** @param {string | null} id */
  show(id) {
    this.#endPolling();
    byId("solve").hidden = true;
    byId("gone").hidden = true;
    byId("change").hidden = true;
    this.#problem = null;
    this.#drawnSummary = "";
    this.#heading.clear();
    this.#unassigned.clear();
    this.#downloads.show(null);
    this.#map.setProblem(null);
    this.#showPlan(NO_PLAN);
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
    const problem =
      this.#problem?.revision === solve.revision
        ? this.#problem
        : await this.#loadProblem(id, signal);
    this.#solve = solve;
    byId("solve").hidden = false;
    byId("replan").hidden = !solve.plan;
    if (solve.plan && byId("downloads").hidden) {
      const { formats } = problem;
      const forDrivers = this.#lookup.units.onClock;
      this.#downloads.show({ id, formats, forDrivers, upload: this.#upload });
    }
    this.#heading.show(solve, this.#lookup);
    this.#chart.show(history, seconds(solve.elapsed));
    await this.#refreshPlan(solve, signal);
    return isOver(solve) ? null : Math.max(LEAST_PAUSE_MS, solve.stopCount * PAUSE_MS_PER_STOP);
  }

  /**
   * @param {string} id
   * @param {AbortSignal} signal
   */
  async #loadProblem(id, signal) {
    const sent = await getProblem(id);
    const kept = await recallUpload(id, sent.revision ?? 0);
    signal.throwIfAborted();
    const isRevised = this.#problem !== null;
    this.#drawnSummary = "";
    this.#unassigned.clear();
    this.#downloads.show(null);
    // A file may know more than the problem that was made of it, such as that its times are hours.
    const problem = kept ? { ...sent, units: kept.units, formats: kept.formats } : sent;
    this.#problem = problem;
    this.#upload = kept?.upload;
    byId("change").hidden = !kept;
    this.#lookup.setProblem(problem);
    this.#map.setProblem(problem, isRevised);
    byId("past-key").hidden = problem.now === undefined;
    setText(byId("map-note"), mapNote(problem, NO_PLAN));
    byId("loads").classList.toggle("low", !this.#lookup.units.onClock);
    return problem;
  }

  /**
   * @param {Solve} solve
   * @param {AbortSignal} signal
   */
  async #refreshPlan(solve, signal) {
    // A router's geometry comes with the last plan, whose summary is no different for it.
    const summary = JSON.stringify([solve.plan, solve.plan?.roads && isOver(solve)]);
    if (solve.plan && summary !== this.#drawnSummary) {
      const plan = await getPlan(solve.id).catch(noneIfAbsent);
      signal.throwIfAborted();
      // The plan of a later revision has stops that are not known yet. The next round gets both.
      if (plan && plan.revision === this.#problem?.revision) {
        this.#drawnSummary = summary;
        this.#showPlan(plan);
      }
    }
    await this.#unassigned.reword(solve, this.#upload, signal);
  }

  /** @param {Plan} plan */
  #showPlan(plan) {
    this.#routes = track(plan.routes, this.#routes);
    this.#lookup.setRoutes(plan.routes);
    this.#map.setPlan(this.#routes, plan.unassigned, plan.roads?.attribution);
    setText(byId("map-note"), mapNote(this.#problem, plan));
    this.#unassigned.show(plan.unassigned);
    this.#select(this.#selected);
  }

  /** @param {Look | null} look */
  #select(look) {
    const route = this.#routes.find((candidate) => candidate.look === look) ?? null;
    this.#selected = route?.look ?? null;
    this.#map.select(this.#selected);
    this.#table.show(this.#routes, this.#selected);
    this.#itinerary.show(route);
  }

  /** @param {Spot | null} spot */
  #mark(spot) {
    this.#map.mark(spot);
    this.#table.mark(spot);
  }
}

/**
 * A solve that has just been revised has no plan for a moment.
 * @param {unknown} failure
 */
function noneIfAbsent(failure) {
  if (failure instanceof Refusal && failure.status === BAD_REQUEST) {
    return null;
  }
  throw failure;
}

/**
 * What the map's lines mean, where they are not what they seem.
 * @param {Problem | null} problem
 * @param {Plan} plan
 */
function mapNote(problem, { routes, roads }) {
  if (problem?.stops.length === 0) {
    return "The problem has no stops.";
  }
  if (problem?.coordinates === "none") {
    return "No coordinates: each line is a route, with its stops at the distance driven.";
  }
  if (roads && routes.some((route) => !route.geometry)) {
    const why = roads.geometryFailure && `: ${roads.geometryFailure}`;
    return `Planned on roads, but drawn with straight lines${why}.`;
  }
  return problem?.now === undefined ? "" : "Dotted: driven. Hollow: done.";
}
