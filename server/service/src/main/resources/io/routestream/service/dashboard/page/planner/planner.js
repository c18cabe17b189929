/** @import { FileField, Point, Problem, Reading, Setup, Solve, Upload } from "../types.js" */
import { readUpload, solveUpload } from "../api.js";
import { byId, element, find, onPress, setText, setUsable } from "../dom.js";
import { count, isOver, sentence } from "../format.js";
import { Lookup } from "../lookup.js";
import { RouteMap } from "../map/route-map.js";
import { forgetOldUploads, keepUpload } from "../uploads.js";
import { Draft } from "./draft.js";
import { inListTerms } from "./vehicle-list.js";

/** Typing must rest this long before the files are read again. Leaving a field does it at once. */
const TYPING_MS = 800;

const SHOWN_IN_TABLES = /^(Fleet columns|Columns) (not )?used/;

/** Has the server read a draft whenever it changes, shows the outcome, and starts its solve. */
export class Planner {
  #draft;
  #lookup = new Lookup();
  #map;
  #onStarted;
  #solve = byId("start");
  #pickDepot = byId("pick-depot");
  #timeLimit = find("#time-limit", HTMLSelectElement);
  #minGain = find("#min-gain", HTMLSelectElement);
  /** @type {Promise<Reading | null>} the last of the readings, which run one after another */
  #reading = Promise.resolve(null);
  #changes = 0;
  #typing = 0;
  #drawnStops = "";

  /**
   * @param {Setup} setup
   * @param {(solve: Solve) => void} onStarted
   */
  constructor(setup, onStarted) {
    this.#draft = new Draft(setup);
    this.#map = new RouteMap("#preview", setup, this.#lookup, { place: (at) => this.#place(at) });
    this.#onStarted = onStarted;
    const { form } = this.#draft;
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("change", ({ target }) => {
      if (!(target instanceof HTMLInputElement && target.type === "file")) {
        this.#read();
      }
    });
    form.addEventListener("input", () => {
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => this.#read(), TYPING_MS);
    });
    for (const option of [...this.#timeLimit.options]) {
      if (Number(option.value) > setup.longestSolveSeconds) {
        option.remove();
      }
    }
    onPress(this.#solve, () => this.#start());
    onPress(this.#pickDepot, () => {
      this.#setPicking(this.#pickDepot.ariaPressed !== "true");
      byId("preview").scrollIntoView({ block: "nearest" });
    });
  }

  isOpen() {
    return Boolean(this.#draft.files.file ?? this.#draft.base);
  }

  /**
   * @param {Upload} upload
   * @param {Solve} [base] the solve to plan again
   */
  open(upload, base) {
    this.#draft.base = base;
    this.#draft.upload = upload;
    setText(this.#solve, base ? "Re-plan" : "Solve");
    byId("stop-rules").hidden = base !== undefined && !isOver(base);
    this.#show({ notes: [], warnings: [] });
    this.#read();
  }

  /**
   * The solve's plan succeeds any earlier one, and knows what was reported of its vehicles.
   * @param {Solve} solve
   * @param {Upload} upload that it was made of, if this browser has it
   */
  replan(solve, { files, settings, form } = { files: {}, settings: [] }) {
    this.open({ files: { ...files, plan: undefined }, settings, form }, solve);
  }

  /**
   * While a plan is made again, a changed sheet takes the place of the old one and settings stay.
   * @param {FileField} field
   * @param {File} file
   */
  take(field, file) {
    const isReplanning = this.#draft.base && !byId("planner").hidden;
    if (field === "file" && !isReplanning) {
      this.open({ files: { file }, settings: [] });
    } else {
      this.#draft.attach(field, file);
    }
  }

  #read() {
    clearTimeout(this.#typing);
    const change = ++this.#changes;
    const isLatest = () => change === this.#changes;
    byId("planner").ariaBusy = "true";
    showVerdict("busy", "Reading…");
    this.#reading = this.#reading.then(async () => {
      if (!isLatest()) {
        return null;
      }
      /** @type {Reading} */
      const reading = this.#draft.files.file
        ? await readUpload(this.#draft.upload).catch(({ message }) =>
            faulty(`The file was not read: ${message}`),
          )
        : faulty("This browser has no file of that solve. Choose the file with its orders");
      if (isLatest()) {
        this.#accept(reading);
      }
      return reading;
    });
  }

  /** @param {Reading} reading */
  #accept(reading) {
    const loads = () => String(this.#draft.upload.form?.loads);
    const before = loads();
    this.#draft.show(reading);
    this.#show(reading);
    byId("planner").ariaBusy = "false";
    // Other loads give a list of vehicles other columns, which the server has not seen yet.
    if (this.#draft.upload.form?.fleetKind === "list" && loads() !== before) {
      this.#read();
    }
  }

  /** @param {Reading} reading */
  #show({ fault, notes, warnings, problem, onRoads }) {
    const items = [
      ...warnings.map((text) => element("li", "warning given", sentence(text))),
      ...notes
        .filter((text) => !SHOWN_IN_TABLES.test(text))
        .map((text) => element("li", "given", sentence(text))),
    ];
    byId("note-list").replaceChildren(...items);
    byId("notes").hidden = items.length === 0;
    const doubts = warnings.length > 0 ? `, with ${count(warnings.length, "warning")}` : "";
    const ready = `${count(problem?.stops.length ?? 0, "stop")} to plan${onRoads ? " on roads" : ""}${doubts}`;
    showVerdict(
      fault ? "fault" : doubts ? "doubt" : "ready",
      fault ? sentence(inListTerms(fault.message)) : ready,
    );

    if (problem || !fault) {
      this.#draw(problem);
    }
    this.#setPicking(this.#drawnStops !== "" && fault?.field === "depot");
  }

  /** @param {Problem | undefined} problem */
  #draw(problem) {
    const drawable = problem && problem.coordinates !== "none" ? problem : null;
    const stops = JSON.stringify(drawable?.stops.map(({ at }) => at)) ?? "";
    this.#lookup.setProblem(drawable);
    this.#map.setProblem(drawable, stops === this.#drawnStops);
    this.#drawnStops = stops;
    this.#pickDepot.hidden = !drawable;
  }

  /** @param {boolean} picking */
  #setPicking(picking) {
    const absent = this.#drawnStops ? "" : "Stops with coordinates appear here once they are read.";
    this.#pickDepot.ariaPressed = String(picking);
    byId("preview").classList.toggle("picking", picking);
    setText(byId("preview-note"), picking ? "Click the map where the depot is." : absent);
  }

  /** @param {Point} at as people write it: latitude and longitude, or x and y */
  #place(at) {
    const depot = this.#draft.controlFor("depot");
    if (this.#pickDepot.ariaPressed === "true" && depot instanceof HTMLInputElement) {
      depot.value = at.map((value) => Number(value.toFixed(5))).join(", ");
      this.#read();
    }
  }

  async #start() {
    setUsable(this.#solve, false);
    try {
      // The last fault may have been the network's.
      if (byId("verdict").dataset.state === "fault") {
        this.#read();
      }
      const reading = await this.#lastReading();
      if (!reading?.problem || reading.fault) {
        this.#draft.controlFor(reading?.fault?.field)?.focus();
        return;
      }
      const { upload } = this.#draft;
      const timed = { ...upload, settings: [...upload.settings] };
      if (!byId("stop-rules").hidden) {
        timed.settings.push(
          ["time-limit", this.#timeLimit.value],
          ["min-gain", this.#minGain.value],
        );
      }
      const { solve } = await solveUpload(timed);
      const { units, formats } = reading.problem;
      await keepUpload(solve.id, { upload, units, formats, revision: solve.revision });
      this.#onStarted(solve);
      forgetOldUploads();
    } catch (failure) {
      const what = this.#draft.base ? "The plan was not changed" : "The solve did not start";
      showVerdict("fault", sentence(`${what}: ${/** @type {Error} */ (failure).message}`));
    } finally {
      setUsable(this.#solve, true);
    }
  }

  /** @returns {Promise<Reading | null>} */
  async #lastReading() {
    const awaited = this.#reading;
    const reading = await awaited;
    return awaited === this.#reading ? reading : this.#lastReading();
  }
}

/** @type {(message: string) => Reading} */
const faulty = (message) => ({ fault: { message }, notes: [], warnings: [] });

/**
 * @param {"busy" | "ready" | "doubt" | "fault"} state
 * @param {string} text
 */
function showVerdict(state, text) {
  byId("verdict").dataset.state = state;
  setText(byId("verdict"), text);
}
