/** @import { Setup } from "../types.js" */
/** @import { Mercator } from "./mercator.js" */
/** @import { View } from "./view.js" */
import { element } from "../dom.js";
import { penFor } from "../theme.js";
import { Streets } from "./streets.js";
import { Tiles } from "./tiles.js";

/** A view must rest this long before anything is fetched for it. */
const REST_MS = 150;

/** What lies under the routes: the operator's tiles, the extract's streets, or nothing. */
export class BaseMap {
  canvas = element("canvas", "base");
  /** Whom to credit for what is drawn. */
  attribution = "";
  /** @type {Streets | Tiles | null} */
  #layer = null;
  /** @type {{globe: Mercator, view: View} | null} */
  #shown = null;
  #resting = 0;
  #frame = 0;

  /** @param {Setup} setup */
  constructor({ tiles, streets }) {
    const onLoad = () => {
      this.#frame ||= requestAnimationFrame(() => {
        this.#frame = 0;
        this.#draw();
      });
    };
    if (tiles) {
      this.#layer = new Tiles(tiles.template, onLoad);
      this.canvas.classList.add("tiles");
    } else if (streets) {
      this.#layer = new Streets(onLoad);
    }
    this.attribution = (tiles ?? streets)?.attribution ?? "";
  }

  /**
   * @param {Mercator | undefined} globe none for a problem that is not on the globe
   * @param {View} view
   */
  show(globe, view) {
    clearTimeout(this.#resting);
    this.canvas.hidden = !globe || !this.#layer;
    const isNew = globe !== this.#shown?.globe;
    this.#shown = globe ? { globe, view } : null;
    if (globe) {
      this.#resting = setTimeout(() => this.#layer?.load(globe, view), isNew ? 0 : REST_MS);
      this.#draw();
    }
  }

  #draw() {
    if (this.#shown && this.#layer) {
      const { globe, view } = this.#shown;
      this.#layer.draw(penFor(this.canvas, view), globe, view);
    }
  }
}
