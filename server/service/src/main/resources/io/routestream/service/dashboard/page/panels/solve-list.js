/** @import { Solve } from "../types.js" */
import { listSolves } from "../api.js";
import { byId, element, onPress, setText, setUsable } from "../dom.js";
import { count, solveName, stateName, stateWords } from "../format.js";
import { poll } from "../poll.js";

const PAUSE_MS = 1500;

/** The caller's solves, newest first, a page at a time. */
export class SolveList {
  /** @type {Map<string, Entry>} */
  #entries = new Map();
  /** @type {string[]} the tokens that led to this page */
  #trail = [];
  #nextPage = "";
  /** @type {string | null} */
  #marked = null;
  #endPolling = () => {};
  #onListed;

  /** @param {(solves: Solve[]) => void} onListed */
  constructor(onListed) {
    this.#onListed = onListed;
    onPress(byId("newer"), () => this.#turnTo(this.#trail.slice(0, -1)));
    onPress(byId("older"), () => this.#turnTo([...this.#trail, this.#nextPage]));
  }

  showNewest() {
    this.#turnTo([]);
  }

  /** @param {string | null} id of the solve on show */
  mark(id) {
    this.#marked = id;
    for (const [entryId, entry] of this.#entries) {
      entry.link.setAttribute("aria-current", String(entryId === id));
    }
  }

  /** @param {string[]} trail */
  #turnTo(trail) {
    this.#trail = trail;
    setUsable(byId("older"), false);
    this.#endPolling();
    this.#endPolling = poll(async (signal) => {
      const page = await listSolves(trail.at(-1) ?? "");
      signal.throwIfAborted();
      if (page.solves.length === 0 && trail.length > 0) {
        this.#turnTo(trail.slice(0, -1));
        return null;
      }
      this.#nextPage = page.nextPageToken;
      byId("solve-pages").hidden = trail.length === 0 && !page.nextPageToken;
      setUsable(byId("newer"), trail.length > 0);
      setUsable(byId("older"), Boolean(page.nextPageToken));
      this.#show(page.solves);
      this.#onListed(page.solves);
      return PAUSE_MS;
    });
  }

  /**
   * Entries that stay are not moved, which would take the keyboard's focus from them.
   * @param {Solve[]} solves
   */
  #show(solves) {
    const list = byId("solve-list");
    for (const [id, entry] of this.#entries) {
      if (!solves.some((solve) => solve.id === id)) {
        entry.item.remove();
        this.#entries.delete(id);
      }
    }
    solves.forEach((solve, place) => {
      const entry = this.#entries.get(solve.id) ?? new Entry(solve.id);
      this.#entries.set(solve.id, entry);
      entry.show(solve);
      if (list.children[place] !== entry.item) {
        list.insertBefore(entry.item, list.children.item(place));
      }
    });
    byId("solves").hidden = solves.length === 0;
    this.mark(this.#marked);
  }
}

class Entry {
  #name = element("span", "name given");
  #state = element("span", "state");
  #size = element("span", "size muted given");
  link = element("a", "", this.#name, this.#state, this.#size);
  item = element("li", "", this.link);

  /** @param {string} id */
  constructor(id) {
    this.link.href = `#${new URLSearchParams({ solve: id })}`;
  }

  /** @param {Solve} solve */
  show(solve) {
    setText(this.#name, solveName(solve));
    this.#name.title = solveName(solve);
    setText(this.#state, stateWords(solve));
    this.#state.dataset.state = stateName(solve);
    setText(this.#size, [solve.owner, count(solve.stopCount, "stop")].filter(Boolean).join(" · "));
  }
}
