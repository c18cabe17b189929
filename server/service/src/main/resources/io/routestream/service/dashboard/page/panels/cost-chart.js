/** @import { Improvement } from "../types.js" */
import { byId, element, setText } from "../dom.js";
import { number, seconds, short, span, words } from "../format.js";
import { onThemeChange, smallFont, themed } from "../theme.js";
import uPlot from "../uPlot.js";

const STAGES = [
  "STAGE_CLUSTERING",
  "STAGE_LIN_KERNIGHAN",
  "STAGE_SAVINGS",
  "STAGE_OSMAN",
  "STAGE_INSERTION",
  "STAGE_RUIN_RECREATE",
];

const EARLIEST_SECONDS = 0.001;

/** @type {[seconds: number, label: string][]} */
const TICKS = [
  [0.001, "1 ms"],
  [0.01, "10 ms"],
  [0.1, "0.1 s"],
  [1, "1 s"],
  [10, "10 s"],
  [60, "1 min"],
  [600, "10 min"],
  [3600, "1 h"],
  [36_000, "10 h"],
];

/** @typedef {{stage: string, time: number, cost: number}} Step */

/** Cost against time, which is logarithmic because the early stages take only milliseconds. */
export class CostChart {
  /** @type {Step[]} */
  #steps = [];
  #holder = byId("chart");
  #plot = new uPlot(this.#options(), [[], ...STAGES.map(() => [])], this.#holder);

  constructor() {
    new ResizeObserver(() => {
      const { clientWidth: width, clientHeight: height } = this.#holder;
      if (width > 0) {
        this.#plot.setSize({ width, height });
      }
    }).observe(this.#holder);
    onThemeChange(() => this.#plot.redraw());
  }

  /**
   * @param {Improvement[]} history
   * @param {number} elapsed in seconds, up to which the last cost is drawn
   */
  show(history, elapsed) {
    // The history is the latest revision's, which would be a sliver at the end of the whole time.
    const origin = history[0]?.revision > 0 ? seconds(history[0].elapsed) : 0;
    const since = origin > 0 ? `Cost since revision ${history[0].revision}` : "Cost over time";
    setText(byId("chart-title"), since);
    const steps = history.map(({ stage, cost, elapsed: found }) => ({
      stage,
      cost,
      time: Math.max(EARLIEST_SECONDS, seconds(found) - origin),
    }));
    const last = steps.at(-1);
    if (last && elapsed - origin > last.time) {
      steps.push({ ...last, time: elapsed - origin });
    }
    this.#steps = steps;
    this.#holder.classList.toggle("empty", steps.length === 0);
    this.#plot.setData([steps.map((step) => step.time), ...STAGES.map((s) => costsIn(s, steps))]);
    byId("stages").replaceChildren(...legend(steps));
    this.#showReading(this.#plot.cursor.idx);
  }

  /** @param {number | null | undefined} pointedAt */
  #showReading(pointedAt) {
    const step = this.#steps[pointedAt ?? -1];
    const reading = step ? `${number(step.cost)} at ${span(step.time)}` : gain(this.#steps);
    setText(byId("reading"), reading);
  }

  /** @returns {uPlot.Options} */
  #options() {
    /** @type {uPlot.Axis} */
    const axis = {
      font: smallFont(),
      stroke: () => themed("muted"),
      grid: { stroke: () => themed("line"), width: 1 },
      ticks: { show: false },
    };
    return {
      width: 300,
      height: 150,
      padding: [10, 18, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
      hooks: { setCursor: [(plot) => this.#showReading(plot.cursor.idx)] },
      scales: { x: { time: false, distr: 3, range: (_plot, from, to) => timeRange(from, to) } },
      axes: [
        {
          ...axis,
          size: 24,
          splits: (_plot, _axis, from, to) =>
            TICKS.map(([time]) => time).filter((time) => time >= from && time <= to),
          filter: (_plot, times) => times,
          values: (_plot, times) => times.map((t) => TICKS.find(([time]) => time === t)?.[1] ?? ""),
        },
        { ...axis, size: 54, space: 38, values: (_plot, costs) => costs.map(short) },
      ],
      series: [{}, ...STAGES.map((stage) => this.#series(stage))],
    };
  }

  /**
   * @param {string} stage
   * @returns {uPlot.Series}
   */
  #series(stage) {
    const colour = () => themed(colourName(stage));
    return {
      stroke: colour,
      width: 2,
      paths: uPlot.paths.stepped?.({ align: 1 }),
      points: {
        show: false,
        size: 7,
        fill: colour,
        filter: () => {
          const last = this.#steps.findLastIndex((step) => step.stage === stage);
          return last < 0 ? null : [last];
        },
      },
    };
  }
}

/**
 * Reaches back to the tick before the first plan, so that the axis always has a label.
 * @param {number | null} from
 * @param {number | null} to
 * @returns {[number, number]}
 */
function timeRange(from, to) {
  const start = TICKS.findLast(([time]) => time <= (from ?? 0))?.[0] ?? EARLIEST_SECONDS;
  return [start, Math.max(to ?? 0, start * 10)];
}

/**
 * A stage's line begins at the plan that it took over.
 * @param {string} stage
 * @param {Step[]} steps
 */
function costsIn(stage, steps) {
  return steps.map((step, i) =>
    step.stage === stage || steps[i + 1]?.stage === stage ? step.cost : null,
  );
}

/** @param {Step[]} steps */
function legend(steps) {
  return [...new Map(steps.map((step) => [step.stage, step.cost]))].map(([stage, cost]) => {
    const reached = element("span", "muted", number(cost));
    const item = element("li", "", element("span", "swatch"), words(stage), reached);
    item.style.setProperty("--colour", `var(--${colourName(stage)})`);
    return item;
  });
}

/** @param {Step[]} steps */
function gain(steps) {
  const percent = 100 * (1 - (steps.at(-1)?.cost ?? 0) / steps[0]?.cost);
  return percent >= 0.05 ? `${percent.toFixed(1)}% below the first plan` : "";
}

/** @param {string} stage */
function colourName(stage) {
  return stage.toLowerCase().replaceAll("_", "-");
}
