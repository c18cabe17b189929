/** @import { Lookup } from "../lookup.js" */
/** @import { Solve } from "../types.js" */
/** @import { Units } from "../units.js" */
import { stopSolve } from "../api.js";
import { byId, onPress, setText, setUsable } from "../dom.js";
import * as format from "../format.js";
import { report, withdraw } from "../notices.js";

/** A solve's name, state and figures, and what can be done to it. */
export class Heading {
  #stop = byId("stop");
  #id = "";

  constructor() {
    onPress(this.#stop, () => this.#askToStop());
  }

  clear() {
    this.#id = "";
    document.title = "RouteStream";
    setUsable(this.#stop, true);
    withdraw(this);
  }

  /**
   * @param {Solve} solve
   * @param {Lookup} lookup
   */
  show(solve, { units, now }) {
    this.#id = solve.id;
    document.title = `${format.solveName(solve)} · RouteStream`;
    setText(byId("name"), format.solveName(solve));
    setText(byId("state"), format.stateWords(solve));
    byId("state").dataset.state = format.stateName(solve);
    const iterations = `${format.short(Number(solve.iterations))} iterations`;
    const about = [solve.id, format.moment(solve.createTime), solve.owner, iterations];
    about.push(solve.revision > 0 ? `revision ${solve.revision}` : "");
    about.push(now === undefined ? "" : `re-planned at ${units.moment(now)}`);
    setText(byId("about"), about.filter(Boolean).join(" · "));
    setText(byId("failure"), plainly(solve.failure));
    byId("failure").hidden = !solve.failure;
    showFigures(solve, units);

    if (format.isOver(solve)) {
      withdraw(this);
      if (document.activeElement === this.#stop) {
        byId(solve.plan ? "download" : "main").focus();
      }
    }
    this.#stop.hidden = format.isOver(solve);
  }

  async #askToStop() {
    setUsable(this.#stop, false);
    withdraw(this);
    const id = this.#id;
    try {
      await stopSolve(id);
    } catch (failure) {
      if (id === this.#id) {
        report(this, "The solve has not stopped", failure);
        setUsable(this.#stop, true);
      }
    }
  }
}

/**
 * Names the places that the roads found fault with, where the API names its fields.
 * @param {string} failure
 */
function plainly(failure) {
  return format.sentence(
    failure
      .replaceAll("problem.depot:", "the depot")
      .replaceAll(/problem\.vehicle_types\[\d+]\.(start|end):/g, "the $1 of a vehicle")
      .replaceAll(/problem\.reload_places\[\d+](\.location)?:/g, "a reload place"),
  );
}

/**
 * @param {Solve} solve
 * @param {Units} units
 */
function showFigures({ plan, stopCount, elapsed, expectedGain }, units) {
  const left = plan ? plan.unassignedRequiredCount + plan.unassignedOptionalCount : stopCount;
  const served = `${format.number(stopCount - left)} of ${format.number(stopCount)}`;
  setText(byId("cost"), plan ? format.number(plan.cost) : format.NOTHING);
  setText(byId("route-count"), plan ? format.number(plan.routeCount) : format.NOTHING);
  setText(byId("served"), left === 0 ? format.number(stopCount) : served);
  byId("served").classList.toggle("warning", Boolean(plan?.unassignedRequiredCount));
  setText(
    byId("expected-gain"),
    expectedGain === undefined
      ? ""
      : `Estimated gain from ten times as long: ${format.percent(expectedGain)}`,
  );
  setText(byId("elapsed"), format.span(format.seconds(elapsed)));
  setText(byId("distance"), plan ? units.distance(plan.distance) : format.NOTHING);
  setText(byId("duration"), plan ? units.duration(plan.duration) : format.NOTHING);
}
