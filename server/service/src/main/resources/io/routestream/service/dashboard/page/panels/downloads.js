/** @import { Upload } from "../types.js" */
import { getDownload } from "../api.js";
import { byId, element, onPress, setText, setUsable } from "../dom.js";
import { report, withdraw } from "../notices.js";

/** @type {Record<string, [name: string, use: string]>} in the order of the menu */
const FORMATS = {
  html: ["Drivers' pages", "A page to print for each driver, with a map"],
  xlsx: ["Workbook", "A sheet for each driver"],
  csv: ["CSV", "A row for each visit"],
  text: ["Text", "A report to read"],
  svg: ["SVG", "A picture of the routes"],
  geojson: ["GeoJSON", "Routes and stops for other maps"],
  json: ["JSON", "The API's plan"],
  vroom: ["VROOM", "For programs that read VROOM's output"],
  sol: ["CVRPLIB solution", "For benchmark checkers"],
};

/** The browser has read a saved file's address long before this. */
const RELEASE_MS = 60_000;

/**
 * @typedef {object} Offer
 * @property {string} id of the solve
 * @property {string[]} formats
 * @property {boolean} forDrivers whether the problem is a real day, rather than a benchmark
 * @property {Upload} [upload]
 */

/** A button for the likeliest download, and a menu of all. */
export class Downloads {
  #button = byId("download");
  #menu = byId("formats");
  /** @type {Offer | null} */
  #offer = null;
  #usual = "json";

  constructor() {
    onPress(this.#button, () => this.#save(this.#usual));
    this.#menu.addEventListener("beforetoggle", () => {
      const { bottom, right } = byId("downloads").getBoundingClientRect();
      this.#menu.style.setProperty("--top", `${bottom}px`);
      this.#menu.style.setProperty("--right", `${document.body.clientWidth - right}px`);
    });
  }

  /** @param {Offer | null} offer */
  show(offer) {
    this.#offer = offer;
    withdraw(this);
    byId("downloads").hidden = offer === null;
    if (offer === null) {
      return;
    }
    this.#usual = offer.forDrivers && offer.formats.includes("html") ? "html" : "json";
    setText(this.#button, this.#usual === "html" ? "Download drivers' pages" : "Download plan");
    const offered = Object.entries(FORMATS).filter(([format]) => offer.formats.includes(format));
    byId("format-list").replaceChildren(...offered.map((entry) => this.#item(...entry)));
    byId("without-file").hidden = Boolean(offer.upload) || !offer.forDrivers;
  }

  /**
   * @param {string} format
   * @param {[string, string]} words
   */
  #item(format, [name, use]) {
    const button = element("button", "", name, element("span", "muted", use));
    button.dataset.format = format;
    onPress(button, () => {
      this.#menu.hidePopover();
      this.#save(format);
    });
    return element("li", "", button);
  }

  /** @param {string} format */
  async #save(format) {
    const { id, upload } = /** @type {Offer} */ (this.#offer);
    setUsable(this.#button, false);
    withdraw(this);
    try {
      const file = await getDownload(id, format, upload);
      const link = element("a", "");
      Object.assign(link, { href: URL.createObjectURL(file), download: file.name });
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), RELEASE_MS);
    } catch (failure) {
      report(this, "The download failed", failure);
    } finally {
      setUsable(this.#button, true);
    }
  }
}
