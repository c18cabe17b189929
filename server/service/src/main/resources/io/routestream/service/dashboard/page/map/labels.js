/** @import { View } from "./view.js" */

const HEIGHT = 13;
const MOST_CHARACTERS = 26;

/** Writes names on a map, and leaves out those that would cover something. */
export class Labels {
  /** @type {{left: number, right: number, top: number, bottom: number}[]} */
  #taken;
  #pen;
  #view;

  /**
   * @param {CanvasRenderingContext2D} pen it fills the letters, and strokes their outline
   * @param {View} view
   */
  constructor(pen, view) {
    this.#pen = pen;
    this.#view = view;
    const { width, height } = view;
    // The scale, the credit and the zoom buttons.
    this.#taken = [
      { left: 0, right: width, top: height - 24, bottom: height },
      { left: width - 120, right: width, top: 0, bottom: 42 },
    ];
    Object.assign(pen, { lineWidth: 3, lineJoin: "round", textAlign: "center" });
  }

  /**
   * Keeps labels off a mark.
   * @param {number} x
   * @param {number} y
   * @param {number} radius
   */
  avoid(x, y, radius) {
    this.#taken.push({ left: x - radius, right: x + radius, top: y - radius, bottom: y + radius });
  }

  /**
   * Writes to the right of a mark, to its left, above it or below it.
   * @param {string} name
   * @param {number} x
   * @param {number} y
   * @param {number} radius
   */
  beside(name, x, y, radius) {
    const letters = [...name];
    const text =
      letters.length > MOST_CHARACTERS
        ? `${letters.slice(0, MOST_CHARACTERS - 1).join("")}…`
        : name;
    const across = this.#pen.measureText(text).width / 2 + radius + 3;
    const down = HEIGHT / 2 + radius + 1;
    return (
      this.write(text, x + across, y) ||
      this.write(text, x - across, y) ||
      this.write(text, x, y - down) ||
      this.write(text, x, y + down)
    );
  }

  /**
   * @param {string} text
   * @param {number} x of its middle
   * @param {number} y
   * @param {number} angle clockwise, in radians
   * @returns {boolean} whether there was room
   */
  write(text, x, y, angle = 0) {
    const pen = this.#pen;
    const width = pen.measureText(text).width;
    const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
    const [across, down] = [(width * cos + HEIGHT * sin) / 2, (width * sin + HEIGHT * cos) / 2];
    const [left, right, top, bottom] = [x - across, x + across, y - down, y + down];
    const fits =
      left >= 0 &&
      top >= 0 &&
      right <= this.#view.width &&
      bottom <= this.#view.height &&
      !this.#taken.some(
        (b) => left < b.right && right > b.left && top < b.bottom && bottom > b.top,
      );
    if (fits) {
      this.#taken.push({ left, right, top, bottom });
      pen.save();
      pen.translate(x, y);
      pen.rotate(angle);
      pen.strokeText(text, 0, 0);
      pen.fillText(text, 0, 0);
      pen.restore();
    }
    return fits;
  }
}
