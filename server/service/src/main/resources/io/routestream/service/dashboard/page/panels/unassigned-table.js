/** @import { Lookup } from "../lookup.js" */
/** @import { Solve, Unassigned, Upload } from "../types.js" */
/** @import { Row } from "./paged-table.js" */
import { getDownload } from "../api.js";
import { byId, element, setText } from "../dom.js";
import { count, isOver, words } from "../format.js";
import { PagedTable } from "./paged-table.js";

/** The stops on no route, each with its reason. */
export class UnassignedTable {
  /** @type {Unassigned[]} */
  #stops = [];
  /** @type {Map<string, string> | null} descriptions in the terms of the solve's file */
  #reworded = null;
  #table = new PagedTable("#unassigned", () => this.#newRow());
  #lookup;

  /** @param {Lookup} lookup */
  constructor(lookup) {
    this.#lookup = lookup;
  }

  clear() {
    this.#reworded = null;
  }

  /** @param {Unassigned[]} stops */
  show(stops) {
    this.#stops = stops;
    this.#table.show(stops);
    setText(byId("unassigned-title"), count(stops.length, "unassigned stop"));
    byId("unassigned").hidden = stops.length === 0;
  }

  /**
   * A file has clock times and headings where the API has seconds and fields. It has to be sent
   * for that, so this is done for a solve's first plan and its last, and no others.
   * @param {Solve} solve
   * @param {Upload | undefined} upload
   * @param {AbortSignal} signal
   */
  async reword(solve, upload, signal) {
    const lacking = this.#stops.some((stop) => !this.#reworded?.has(key(stop)));
    const canReword = upload || this.#lookup.units.onClock;
    if (canReword && lacking && (this.#reworded === null || isOver(solve))) {
      /** @type {{unassigned?: Unassigned[]}} */
      const plan = await getDownload(solve.id, "json", upload)
        .then(async (file) => JSON.parse(await file.text()))
        // The API's own descriptions are shown already, and will do.
        .catch(() => ({}));
      signal.throwIfAborted();
      this.#reworded = new Map(plan.unassigned?.map((stop) => [key(stop), stop.description]));
      this.#table.show(this.#stops);
    }
  }

  /** @returns {Row<Unassigned>} */
  #newRow() {
    const id = element("td", "stop given");
    const reason = element("td", "");
    const detail = element("td", "muted given");
    return {
      element: element("tr", "", id, reason, detail),
      show: (stop) => {
        setText(id, this.#lookup.stop(stop.stopId));
        setText(reason, words(stop.reason));
        setText(detail, this.#reworded?.get(key(stop)) ?? stop.description);
      },
    };
  }
}

/** @param {Unassigned} stop */
const key = ({ stopId, reason }) => `${reason} ${stopId}`;
