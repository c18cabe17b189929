import { button, element, find, setText, setUsable } from "../dom.js";
import { number } from "../format.js";

const PAGE_ROWS = 50;

/**
 * @template T
 * @typedef {{element: HTMLTableRowElement, show: (item: T) => void}} Row
 */

/**
 * A table of any length. It holds one page of rows and fills them anew, so that an update is cheap
 * and the keyboard's focus stays where it is.
 * @template T
 */
export class PagedTable {
  /** @type {T[]} */
  #items = [];
  /** @type {Row<T>[]} */
  #rows = [];
  #page = 0;
  #range = element("span", "muted");
  #back = button("‹", () => this.#turn(-1), "Previous page");
  #forward = button("›", () => this.#turn(1), "Next page");
  #body;
  #scroller;
  #newRow;

  /**
   * @param {string} section selects the element that holds a header and a table
   * @param {() => Row<T>} newRow
   */
  constructor(section, newRow) {
    this.#body = find(`${section} tbody`, HTMLElement);
    this.#newRow = newRow;
    this.#scroller = find(`${section} .rows`, HTMLElement);
    const pager = element("div", "pager", this.#range, this.#back, this.#forward);
    find(`${section} header`, HTMLElement).append(pager);
  }

  /**
   * Turns to an item's page and scrolls to its row, without moving the page around the table.
   * @param {number} index
   */
  reveal(index) {
    if (this.#page !== Math.floor(index / PAGE_ROWS)) {
      this.#page = Math.floor(index / PAGE_ROWS);
      this.show(this.#items);
    }
    const row = this.#rows[index % PAGE_ROWS]?.element;
    if (row) {
      const scroller = this.#scroller;
      const top = row.getBoundingClientRect().top - this.#body.getBoundingClientRect().top;
      const room = scroller.clientHeight - (scroller.scrollHeight - this.#body.offsetHeight);
      scroller.scrollTop = Math.min(
        top,
        Math.max(scroller.scrollTop, top + row.offsetHeight - room),
      );
    }
  }

  /** @param {number} by */
  #turn(by) {
    this.reveal((this.#page + by) * PAGE_ROWS);
  }

  /** @param {T[]} items */
  show(items) {
    const lastPage = Math.max(0, Math.ceil(items.length / PAGE_ROWS) - 1);
    this.#items = items;
    this.#page = Math.min(this.#page, lastPage);
    const first = this.#page * PAGE_ROWS;
    const shown = items.slice(first, first + PAGE_ROWS);
    for (const row of this.#rows.splice(shown.length)) {
      row.element.remove();
    }
    while (this.#rows.length < shown.length) {
      const row = this.#newRow();
      this.#rows.push(row);
      this.#body.append(row.element);
    }
    shown.forEach((item, place) => {
      this.#rows[place].show(item);
    });

    const range = `${number(first + 1)}–${number(first + shown.length)} of ${number(items.length)}`;
    setText(this.#range, lastPage > 0 ? range : "");
    this.#back.hidden = lastPage === 0;
    this.#forward.hidden = lastPage === 0;
    setUsable(this.#back, this.#page > 0);
    setUsable(this.#forward, this.#page < lastPage);
  }
}
